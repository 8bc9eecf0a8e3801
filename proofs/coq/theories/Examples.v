(** Concrete instances, certificates and traces that meet the theorems' premises. *)

From Seriatim Require Export Runs Checker Replay.

Definition tabled (values : list (list Q)) (rankings : list (list item)) : instance :=
  {| value i := amount (nth i values []); ranking i := nth i rankings [] |}.

(** ** Two agents who both want item 0 *)

Definition rivals := tabled [[9; 1]; [10; 8]]%Q [[0; 1]; [0; 1]].
Definition rival_duals := {| agent_duals := [7; 8]%Q; item_duals := [2; 0]%Q |}.

Example accepted_certificate : exists c G,
  check 2 2 single c = true /\ valid 2 2 G /\ Forall (gives G) (transcript c).
Proof.
  exists {| transcript := [Build_entry 0 [] 0 9; Build_entry 1 [] 0 10;
                           Build_entry 1 [0] 1 8; Build_entry 0 [1] 1 1];
            claimed := [0; 1]; utilities := agent_duals rival_duals; prices := item_duals rival_duals |},
         rivals.
  split; [easy|]. split; [now apply validb_true | repeat constructor].
Qed.

Example accepted_trace : exists G h t, replay 2 2 G h t = true.
Proof.
  pose (asked i P t v := Asked (Build_entry i P t v)).
  exists rivals,
    [Build_hint [0; 1] (Build_duals [9; 10]%Q [0; 0]%Q) rival_duals;
     Build_hint [0; 1] rival_duals rival_duals],
    {| events := [asked 0 [] 0 9%Q; asked 1 [] 0 10%Q; asked 1 [0] 1 8%Q;
                  Started [[9; 9]; [10; 8]]%Q [[0; 1]; [0; 1]] [[0]; [0; 1]];
                  Planned [1; 0] [1; 0] 19 17; asked 1 [] 0 10%Q; asked 0 [1] 1 1%Q;
                  asked 1 [] 0 10%Q; asked 0 [1] 1 1%Q; Revised C2 0 1 1 [9; 1]%Q [0; 1];
                  Planned [0; 1] [0; 1] 17 17; asked 0 [] 0 9%Q; asked 1 [0] 1 8%Q];
       result := [0; 1]; result_welfare := 17; result_queries := 9 |}.
  now vm_compute.
Qed.

(** ** Three agents whose run meets_case C2, C3 and C4 *)

Definition tangled := tabled [[9; 5; 1]; [9; 4; 2]; [9; 2; 1]]%Q [[0; 1; 2]; [0; 1; 2]; [0; 1; 2]].

Definition is_case (c : case) (e : event) : bool :=
  match c, e with
  | C2, Revised C2 _ _ _ _ _ | C3, Revised C3 _ _ _ _ _ | C4, Revised C4 _ _ _ _ _ => true
  | _, _ => false
  end.

Fixpoint meets_case (c : case) (rounds : nat) (s : state) : bool :=
  let p := exhaustive_solver 3 3 s in
  match rounds, round 3 3 (oracle tangled) s p, surprised (oracle tangled) s (sequence p) with
  | S rounds, (more, Next s'), Some _ => existsb (is_case c) more || meets_case c rounds s'
  | _, _, _ => false
  end.

Example all_cases_occur c : exists G log s s' p p' more k i t v w l,
  valid 3 3 G /\ reaches 3 3 (oracle G) log s /\ solves 3 3 s p /\ solves 3 3 s' p' /\
  surprised (oracle G) s (sequence p) = Some k /\
  round 3 3 (oracle G) s p = (more, Next s') /\ In (Revised c i t v w l) more.
Proof.
  assert (HG : valid 3 3 tangled) by now apply validb_true.
  assert (exists rounds log s, reaches 3 3 (oracle tangled) log s /\ meets_case c rounds s = true)
    as (rounds & log & s & Hs & H).
  { eexists 20, _, _. split; [apply reaches_start | now destruct c; vm_compute]. }
  assert (Hsolves : forall log s, reaches 3 3 (oracle tangled) log s ->
                                  solves 3 3 s (exhaustive_solver 3 3 s))
    by eauto using solver_solves, reaches_invariant.
  revert log s Hs H. induction rounds as [|rounds IH]; intros log s Hs H; [discriminate|].
  cbn [meets_case] in H. pose proof (Hsolves _ _ Hs) as Hp. remember (exhaustive_solver 3 3 s) as p eqn:Ep.
  destruct (round 3 3 (oracle tangled) s p) as [more [|s'|]] eqn:E; try discriminate.
  destruct (surprised _ s _) as [k|] eqn:Hk; [|discriminate].
  pose proof (reaches_next _ _ _ _ _ _ _ _ Hs Hp E) as Hs'.
  apply orb_true_iff in H as [(e & Hin & He)%existsb_exists|H]; [|exact (IH _ _ Hs' H)].
  assert (exists i t v w l, e = Revised c i t v w l) as (i & t & v & w & l & ->).
  { destruct c, e as [| | |[]]; try discriminate; repeat eexists. }
  exists tangled, log, s, s', p, (exhaustive_solver 3 3 s'), more, k, i, t, v, w, l. eauto 8.
Qed.
