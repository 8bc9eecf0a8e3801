(** The auction of docs/auction.md, with seats. Its free choices are left open: who enters next, which
    tight edge is used, how holders trade, and which frugal query is asked. *)

From Seriatim Require Export Certificates Payments.

(** The [placed] agents hold items. While a [root] waits for hers, there is a [tree] of full items. *)
Record market := {
  knowledge : facts; placed : list agent; held : agent -> item; root : option agent; tree : list item;
  utility : agent -> Q; price : item -> Q }.

(** The lines of a trace file. *)
Inductive step :=
| Asks (e : entry) | Enters (i : agent) (u : Q) | Raises (d : Q) | Grows (i : agent) (j : item)
| Matches (r : agent) (M : agent -> item) (p : list Q).
Definition answers : list step -> list entry :=
  flat_map (fun x => match x with Asks e => [e] | _ => [] end).

Definition entered s : list agent := match root s with Some r => r :: placed s | None => placed s end.
Definition in_tree s i : bool :=
  match root s with Some r => (i =? r) || mem i (placed s) && mem (held s i) (tree s) | None => false end.

Definition covered s i j := passes (bound (knowledge s) i j) (fun b => Qle_bool b (utility s i + price s j)).
Definition tight s i j := passes (bound (knowledge s) i j) (fun b => Qeq_bool b (utility s i + price s j)).
(** The edge is seen and tight. *)
Definition confirmed s i j := passes (seen (knowledge s) i j) (fun v => Qeq_bool v (utility s i + price s j)).

Definition empty_market := Build_market [] [] (fun _ => 0) None [] (fun _ => 0%Q) (fun _ => 0%Q).

Section Auction.
  (** The auction sees the instance through [ask] alone. *)
  Variables (n m : nat) (seats : item -> nat) (ask : agent -> list agent -> entry).

  Definition perform (s : market) (x : step) : market :=
    let K := knowledge s in let A := placed s in let M := held s in let r := root s in
    let B := tree s in let u := utility s in let p := price s in
    match x with
    | Asks e => Build_market (learn m seats K e) A M r B u p
    | Enters i v => Build_market K A M (Some i) [] (set u i v) p
    | Raises d => Build_market K A M r B (fun i => if in_tree s i then u i - d else u i)%Q
                                         (fun j => if mem j B then p j + d else p j)%Q
    | Grows _ j => Build_market K A M r (j :: B) u p
    | Matches i N _ => Build_market K (i :: A) N None [] u p
    end.

  Definition leaves s i j : Prop := in_tree s i = true /\ j < m /\ ~ In j (tree s).
  (** M seats the agents A on confirmed edges, and fills every item that has a price. *)
  Definition settles s M A : Prop :=
    fits m seats M A /\ fills m seats (price s) M A /\ forall i, In i A -> confirmed s i (M i) = true.

  Definition allowed (s : market) (x : step) : Prop :=
    let s' := perform s x in
    match x with
    | Asks e => exists i P, e = ask i P /\ legal n i P /\ frugal_query m seats (knowledge s) i P = true
    | Enters i _ => root s = None /\ i < n /\ ~ In i (placed s) /\ forall j, j < m -> covered s' i j = true
    | Raises d => (0 < d)%Q /\ (forall i j, leaves s i j -> covered s' i j = true) /\
                  exists i j, leaves s i j /\ tight s' i j = true
    | Grows i j => leaves s i j /\ confirmed s i j = true /\ seats j <= load (held s) (placed s) j
    | Matches r M p => root s = Some r /\ settles s M (r :: placed s) /\ Forall2 Qeq p (map (price s) (seq 0 m))
    end.

  Inductive runs : list step -> market -> Prop :=
  | runs_start : runs [] empty_market
  | runs_step log s x : runs log s -> allowed s x -> runs (log ++ [x]) (perform s x).

  (** The auction may stop, and return pi. *)
  Definition ends s (pi : list agent) : Prop :=
    orders n (placed s) /\ orders n pi /\ settles s (derived_outcome m seats (knowledge s) pi) (seq 0 n).

  (** The agents P have entered, and each surely picks along a confirmed edge. *)
  Definition lined_up s (P : list agent) : Prop := forall i, In i P ->
    In i (entered s) /\ confirmed s i (derived_outcome m seats (knowledge s) P i) = true.
  (** After P, item j is surely free and i's blockers, her seen items worth b or more, are gone. *)
  Definition probes s i j (b : Q) (P : list agent) : Prop := exists picks,
    derive_along m seats (knowledge s) [] P = (picks, true) /\ ~ In j (full seats picks) /\
    forall x v, seen (knowledge s) i x = Some v -> (b <= v)%Q -> In x (full seats picks).
End Auction.

Record auction_trace := { steps : list step; returned : list agent; returned_welfare : Q; asked : nat }.

Section Statements.
  Variables (n m : nat) (seats : item -> nat) (G : instance).
  Let ask := oracle_with seats G.

  (** The fields speak of every market that a run can reach, whatever it chooses. *)
  Record auction log s : Prop := {
    knows_only_the_answers : knowledge s = shown m seats (answers log);
    duals_cover_values : forall i j, In i (entered s) -> j < m ->
      covered s i j = true /\ (value G i j <= utility s i + price s j /\ 0 <= utility s i /\ 0 <= price s j)%Q;
    holdings_are_settled : settles m seats s (held s) (placed s);
    prices_never_fall : forall x j, allowed n m seats ask s x -> (price s j <= price (perform m seats s x) j)%Q;
    (** Even if it asks only for a favourite, or an agent who has entered after a line-up. *)
    auction_is_never_stuck : (exists pi, ends n m seats s pi) \/ exists x, allowed n m seats ask s x /\
      forall e, x = Asks e -> lined_up m seats s (after e) /\ (In (who e) (entered s) \/ after e = []);
    probes_are_frugal : forall i j b P, bound (knowledge s) i j = Some b -> probes m seats s i j b P ->
      frugal_query m seats (knowledge s) i P = true;
    queries_are_frugal : frugal_transcript m seats (answers log);
    auction_query_bound : 2 * length (answers log) <= n * m * (m + 1);
    (** So no run goes on for ever. *)
    auction_step_bound : length log <= 2 * (length (answers log) + n * (m + 2)) + 1;
    auction_is_certified : forall pi, ends n m seats s pi -> check n m seats
      (Build_certificate (answers log) pi (map (utility s) (seq 0 n)) (map (price s) (seq 0 m))) = true;
    auction_is_optimal : forall pi, ends n m seats s pi -> optimal_with n m seats G pi;
    auction_prices_are_least : forall pi, ends n m seats s pi ->
      least_walrasian n m seats G (outcome_with seats G pi) (price s) }.
End Statements.
