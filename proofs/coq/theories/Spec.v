(** Everything that a reader must trust: the definitions, then the statements.

    This file proves nothing and imports only the standard library. Theorems.v proves the two
    records at its end. There are n agents and m >= n items, numbered from 0, and values are exact
    rationals: [==] is their equality. *)

From Coq Require Export Bool List Permutation QArith Arith.
Export ListNotations.
Global Open Scope nat_scope.

Notation agent := nat (only parsing).
Notation item := nat (only parsing).

Definition below (a b : Q) : bool := negb (Qle_bool b a).
Definition mem (x : nat) (l : list nat) : bool := existsb (Nat.eqb x) l.
Definition sum (f : nat -> Q) (l : list nat) : Q := fold_right (fun x s => f x + s)%Q 0%Q l.
Definition total (f : nat -> nat) (l : list nat) : nat := list_sum (map f l).
Definition count {A} (p : A -> bool) (l : list A) : nat := length (filter p l).
Definition set {A} (f : nat -> A) (k : nat) (a : A) x : A := if x =? k then a else f x.
(** l lists 0, ..., k - 1 in some order. *)
Definition orders (k : nat) (l : list nat) : Prop := Permutation l (seq 0 k).
Fixpoint before (x : nat) (l : list nat) : list nat :=
  match l with [] => [] | y :: rest => if y =? x then [] else y :: before x rest end.

(** * Serial dictatorship *)

(** A ranking lists the items best first, and breaks the ties between their values. *)
Record instance := { value : agent -> item -> Q; ranking : agent -> list item }.
Definition rank (l : list item) (x : item) : nat := length (before x l).
Definition ranks m (w : item -> Q) (l : list item) : Prop :=
  orders m l /\ forall x y, x < m -> y < m -> (w y < w x)%Q -> rank l x < rank l y.
Definition valid n m G : Prop :=
  1 <= n <= m /\
  forall i, i < n -> ranks m (value G i) (ranking G i) /\ forall j, j < m -> (0 <= value G i j)%Q.

Definition without (gone l : list item) := filter (fun x => negb (mem x gone)) l.
Definition favourite G i (gone : list item) : item := hd 0 (without gone (ranking G i)).
Definition taken G (P : list agent) := fold_left (fun gone i => favourite G i gone :: gone) P [].
Definition pick G i (P : list agent) : item := favourite G i (taken G P).
Definition outcome G (pi : list agent) (i : agent) : item := pick G i (before i pi).

Definition matching n m (M : agent -> item) : Prop :=
  (forall i, i < n -> M i < m) /\ forall i k, i < n -> k < n -> M i = M k -> i = k.
Definition weight n G (M : agent -> item) : Q := sum (fun i => value G i (M i)) (seq 0 n).
Definition welfare n G pi : Q := weight n G (outcome G pi).
Definition rank_sum n G (M : agent -> item) := total (fun i => rank (ranking G i) (M i)) (seq 0 n).
Definition optimal n m G pi : Prop :=
  orders n pi /\ forall M, matching n m M -> (weight n G M <= welfare n G pi)%Q.

(** A query with its answer: [who], acting [after] others, [took] an item of this [worth]. *)
Record entry := { who : agent; after : list agent; took : item; worth : Q }.
Definition legal n i (P : list agent) : Prop := NoDup (i :: P) /\ forall k, In k (i :: P) -> k < n.
Definition oracle G i P : entry :=
  {| who := i; after := P; took := pick G i P; worth := value G i (pick G i P) |}.
Definition gives G (e : entry) : Prop :=
  took e = pick G (who e) (after e) /\ (worth e == value G (who e) (took e))%Q.

(** * Algorithm 1, with the repairs of docs/errata.md *)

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

(** * Any deterministic learner: its next move is any function of the transcript so far *)

Inductive move := Ask (i : agent) (P : list agent) | Output (pi : list agent).
Definition learner := list entry -> move.
Inductive plays n (L : learner) G : list entry -> Prop :=
| plays_nil : plays n L G []
| plays_ask T i P : plays n L G T -> L T = Ask i P -> legal n i P -> plays n L G (T ++ [oracle G i P]).
Definition correct n m (L : learner) : Prop := forall G, valid n m G ->
  (exists T pi, plays n L G T /\ L T = Output pi) /\
  forall T pi, plays n L G T -> L T = Output pi -> optimal n m G pi.

(** What a transcript shows: each entry, with the items that its pick was surely taken over. Of the
    statements, only those on [frugal] learners depend on these rules. *)
Definition facts := list (entry * list item).
Definition seen (K : facts) i x : option Q :=
  option_map (fun '(e, _) => worth e) (find (fun '(e, _) => (who e =? i) && (took e =? x)) K).
Definition surely (K : facts) i x y : bool :=
  match seen K i x with None => false | Some v =>
    existsb (fun '(e, over) => (who e =? i) &&
      ((took e =? x) && mem y over || mem y (took e :: over) && below (worth e) v)) K
  end.
Definition derive m K i (gone : list item) : option item :=
  let free := without gone (seq 0 m) in
  find (fun x => forallb (fun y => (y =? x) || surely K i x y) free) free.
(** The picks along P as far as they can be derived, and whether that is all of them. *)
Fixpoint derive_along m K (gone : list item) (P : list agent) : list item * bool :=
  match P with [] => (gone, true) | i :: rest =>
    match derive m K i gone with None => (gone, false) | Some x => derive_along m K (x :: gone) rest end
  end.
Definition learn m (K : facts) (e : entry) : facts :=
  let (gone, whole) := derive_along m K [] (after e) in
  (e, if whole then without (took e :: gone) (seq 0 m) else []) :: K.
Definition shown m (T : list entry) : facts := fold_left (learn m) T [].
Definition foreseen m K i gone : option Q :=
  match derive m K i gone with Some x => seen K i x | None => None end.
(** A frugal learner asks only when it can derive which items are gone, but not the answer. *)
Definition frugal m (L : learner) : Prop := forall T i P, L T = Ask i P ->
  exists gone, derive_along m (shown m T) [] P = (gone, true) /\ foreseen m (shown m T) i gone = None.

(** * What the two executable checkers read *)

Record certificate :=
  { transcript : list entry; claimed : list agent; utilities : list Q; prices : list Q }.
Record trace :=
  { events : list event; result : list agent; result_welfare : Q; result_queries : nat }.

(** * The statements

    [check] is the certificate checker and [replay] the trace checker, which also takes untrusted
    hints. Neither needs to be read: these statements say what their acceptance means. *)

Section Statements.
  Context {hints : Type}.
  Variable check : nat -> nat -> certificate -> bool.
  Variable replay : nat -> nat -> instance -> hints -> trace -> bool.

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

  Record theorems : Prop := {
    algorithm_1_is_correct : forall n m G, valid n m G -> algorithm_1 n m G;
    certificates_are_sound : forall n m c G, check n m c = true ->
      valid n m G -> Forall (gives G) (transcript c) -> optimal n m G (claimed c);
    replay_is_sound : forall n m G h t, replay n m G h t = true ->
      valid n m G /\ finishes n m (oracle G) (events t) (result t) /\
      (result_welfare t == welfare n G (result t))%Q /\ result_queries t = queries (events t);
    sequences_give_matchings : forall n m G pi, valid n m G -> orders n pi ->
      matching n m (outcome G pi);
    price_of_serial_dictatorship_is_1 : forall n m G, valid n m G -> exists pi, optimal n m G pi;
    (** So the solver may maximise (weight, - rank sum) and then look for a sequence. *)
    lexicographic_optimum_has_a_sequence : forall n m G M, valid n m G -> matching n m M ->
      (forall N, matching n m N -> (weight n G M <= weight n G N)%Q ->
                 rank_sum n G M <= rank_sum n G N) ->
      exists pi, orders n pi /\ forall i, i < n -> outcome G pi i = M i;
    every_learner_needs_n_squared : forall n L, 2 <= n -> correct n n L ->
      exists G T pi, valid n n G /\ plays n L G T /\ L T = Output pi /\ n ^ 2 <= length T;
    frugal_query_bound : forall n m L G T, valid n m G -> frugal m L -> plays n L G T ->
      2 * length T <= n * m * (m + 1) }.

  (** The premises of each theorem can be met. *)
  Record examples : Prop := {
    instances_exist : forall n m, 1 <= n <= m -> exists G, valid n m G;
    runs_finish : forall n m G, valid n m G -> exists log pi, finishes n m (oracle G) log pi;
    every_case_occurs : forall c, exists G log s s' p p' more k i t v w l,
      valid 3 3 G /\ reaches 3 3 (oracle G) log s /\ solves 3 3 s p /\ solves 3 3 s' p' /\
      surprised (oracle G) s (sequence p) = Some k /\
      round 3 3 (oracle G) s p = (more, Next s') /\ In (Revised c i t v w l) more;
    a_certificate_is_accepted : exists c G,
      check 2 2 c = true /\ valid 2 2 G /\ Forall (gives G) (transcript c);
    a_trace_is_accepted : exists G h t, replay 2 2 G h t = true;
    lexicographic_optima_exist : forall n m G, valid n m G -> exists M, matching n m M /\
      forall N, matching n m N -> (weight n G N <= weight n G M)%Q /\
        ((weight n G M <= weight n G N)%Q -> rank_sum n G M <= rank_sum n G N);
    a_correct_frugal_learner_exists : forall n m, exists L, correct n m L /\ frugal m L }.
End Statements.
