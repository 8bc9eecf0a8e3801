(** Algorithm 1, with the repairs of docs/errata.md. *)

From Seriatim Require Export Model.

(** One agent's part of w', r' and E*. *)
Record row := { estimate : item -> Q; order : list item; known : list item }.
Definition state := agent -> row.
Definition proxy (s : state) := {| value i := estimate (s i); ranking i := order (s i) |}.

Definition transpose (a b x : item) := if x =? a then b else if x =? b then a else x.
Definition swap (a b : item) : list item -> list item := map (transpose a b).
Fixpoint insert (w : item -> Q) x l :=
  match l with [] => [x] | y :: rest => if below (w x) (w y) then y :: insert w x rest else x :: l end.
Definition stable_sort w : list item -> list item := fold_right (insert w) [].

(** An agent who was to take j took t, worth v. *)
Inductive case := C2 | C3 | C4.
Definition revise (r : row) (j t : item) (v : Q) : option (case * row) :=
  let reweigh x := Build_row (set (estimate r) x v) (stable_sort (set (estimate r) x v) (order r)) in
  if negb (mem t (known r)) then Some (C2, reweigh t (t :: known r))
  else if below v (estimate r j) then Some (C3, reweigh j (known r))
  else if Qeq_bool v (estimate r j)
       then Some (C4, Build_row (estimate r) (swap t j (order r)) (known r))
  else None.

(** What the matching solver returns: pi and M*. M' is the outcome of pi in the proxy. *)
Record plan := { sequence : list agent; best_known : agent -> item }.
Definition known_matching n m (s : state) M : Prop :=
  matching n m M /\ forall i, i < n -> In (M i) (known (s i)).
Definition solves n m s (p : plan) : Prop :=
  optimal n m (proxy s) (sequence p) /\ known_matching n m s (best_known p) /\
  forall M, known_matching n m s M -> (weight n (proxy s) M <= weight n (proxy s) (best_known p))%Q.
Definition upper n s p : Q := welfare n (proxy s) (sequence p).
Definition lower n s p : Q := weight n (proxy s) (best_known p).

(** The lines of a trace file. *)
Inductive event :=
| Asked (e : entry)
| Started (weights : list (list Q)) (rankings known_items : list (list item))
| Planned (M : list item) (pi : list agent) (upper lower : Q)
| Revised (c : case) (i : agent) (t : item) (v : Q) (weights : list Q) (ranking : list item).
Definition queries := count (fun e => match e with Asked _ => true | _ => false end).
Inductive turn := Exit | Next (s : state) | Stuck.

Section Algorithm1.
  (** The algorithm sees the instance through [ask] alone. *)
  Variables (n m : nat) (ask : agent -> list agent -> entry).

  (** Phases 1 and 2. For agent 0 the two queries are one and the same. *)
  Definition start : state := fun i =>
    let first := ask i [] in
    let second := ask i (seq 0 i) in
    let l := swap (took first) 0 (seq 0 m) in
    {| estimate := set (fun _ => worth first) (took second) (worth second);
       order := if negb (Qeq_bool (worth second) (worth first))
                then swap (took second) (nth (m - 1) l 0) l
                else if took second =? took first then l else swap (took second) (nth 1 l 0) l;
       known := [took second; took first] |}.
  Definition opening : list event :=
    let each {A} (f : row -> A) := map (fun i => f (start i)) (seq 0 n) in
    map (fun i => Asked (ask i [])) (seq 0 n) ++
    map (fun i => Asked (ask i (seq 0 i))) (seq 1 (n - 1)) ++
    [Started (each (fun r => map (estimate r) (seq 0 m))) (each order)
             (each (fun r => filter (fun j => mem j (known r)) (seq 0 m)))].

  (** The repeat loop stops at the first answer outside the intersection of E* and M'. *)
  Definition surprised (s : state) pi : option agent :=
    find (fun i => let t := took (ask i (before i pi)) in
                   negb (mem t (known (s i)) && (t =? outcome (proxy s) pi i))) pi.

  (** One iteration of Phase 3. *)
  Definition round (s : state) (p : plan) : list event * turn :=
    let pi := sequence p in
    let M' := outcome (proxy s) pi in
    let answer i := ask i (before i pi) in
    let asking := map (fun i => Asked (answer i)) in
    let log := Planned (map M' (seq 0 n)) pi (Qred (upper n s p)) (Qred (lower n s p)) :: asking pi in
    if Qeq_bool (sum (fun i => worth (answer i)) (seq 0 n)) (upper n s p) &&
       Qeq_bool (upper n s p) (lower n s p) then (log, Exit) else
    match surprised s pi with None => (log, Stuck) | Some i =>
      let t := took (answer i) in
      let v := worth (answer i) in
      match revise (s i) (M' i) t v with None => (log, Stuck) | Some (c, r) =>
        (log ++ asking (before i pi ++ [i]) ++ [Revised c i t v (map (estimate r) (seq 0 m)) (order r)],
         Next (set s i r))
      end
    end.

  (** In every round the solver may return any plan that meets its specification. *)
  Inductive reaches : list event -> state -> Prop :=
  | reaches_start : reaches opening start
  | reaches_next log s p more s' :
      reaches log s -> solves n m s p -> round s p = (more, Next s') -> reaches (log ++ more) s'.
  Definition follows (s' s : state) : Prop :=
    exists p more, solves n m s p /\ round s p = (more, Next s').
  Definition finishes (log : list event) (pi : list agent) : Prop :=
    exists early s p last, reaches early s /\ solves n m s p /\ round s p = (last, Exit) /\
                           log = early ++ last /\ pi = sequence p.
End Algorithm1.

(** The potential, in its three parts. *)
Definition pairs m := list_prod (seq 0 m) (seq 0 m).
Definition inverted l l' '(x, y) := (rank l x <? rank l y) && (rank l' y <? rank l' x).
Definition unknown n m (s : state) :=
  total (fun i => count (fun j => negb (mem j (known (s i)))) (seq 0 m)) (seq 0 n).
Definition excess n m G (s : state) :=
  sum (fun i => sum (fun j => estimate (s i) j - value G i j)%Q (seq 0 m)) (seq 0 n).
Definition inversions n m G (s : state) :=
  total (fun i => count (inverted (ranking G i) (order (s i))) (pairs m)) (seq 0 n).

Record trace :=
  { events : list event; result : list agent; result_welfare : Q; result_queries : nat }.

(** The fields speak of every state that a run can reach, whichever plans the solver returns. *)
Record algorithm_1 n m G : Prop := {
  over_estimation : forall log s i j, reaches n m (oracle G) log s -> i < n -> j < m ->
    (value G i j <= estimate (s i) j)%Q /\
    (In j (known (s i)) -> estimate (s i) j == value G i j)%Q /\
    exists x, In x (known (s i)) /\ (estimate (s i) j == value G i x)%Q;
  rank_consistency : forall log s, reaches n m (oracle G) log s -> valid n m (proxy s);
  solver_exists : exists solver, forall log s,
    reaches n m (oracle G) log s -> solves n m s (solver s);
  never_stuck : forall log s p, reaches n m (oracle G) log s -> solves n m s p ->
    (lower n s p <= upper n s p)%Q /\ (welfare n G (sequence p) <= upper n s p)%Q /\
    snd (round n m (oracle G) s p) <> Stuck;
  planned_item_is_free : forall log s p i, reaches n m (oracle G) log s -> solves n m s p ->
    surprised (oracle G) s (sequence p) = Some i ->
    ~ In (outcome (proxy s) (sequence p) i) (taken G (before i (sequence p)));
  potential_falls : forall log s s', reaches n m (oracle G) log s -> follows n m (oracle G) s' s ->
    unknown n m s' < unknown n m s \/ unknown n m s' = unknown n m s /\
    ((excess n m G s' < excess n m G s)%Q \/ (excess n m G s' == excess n m G s)%Q /\
     inversions n m G s' < inversions n m G s);
  bounds_close_in : forall log s s' p p', reaches n m (oracle G) log s ->
    follows n m (oracle G) s' s -> solves n m s p -> solves n m s' p' ->
    (upper n s' p' <= upper n s p)%Q /\ (lower n s p <= lower n s' p')%Q;
  (** [Acc] says that no infinite chain of rounds leaves the start. *)
  termination : Acc (follows n m (oracle G)) (start m (oracle G));
  optimal_at_exit : forall log pi, finishes n m (oracle G) log pi -> optimal n m G pi;
  (** Repeated queries count. For m = n this is less than 2 n^4 from n = 2 on. *)
  query_bound : forall log pi, finishes n m (oracle G) log pi ->
    queries log <= 2 * n ^ 2 * (m - 1) ^ 2 + 3 * n - 1;
  square_query_bound : forall log pi, m = n -> finishes n m (oracle G) log pi ->
    queries log <= n ^ 5 - n ^ 3 + 3 * n - 1 /\ (2 <= n -> queries log <= n ^ 5) }.
