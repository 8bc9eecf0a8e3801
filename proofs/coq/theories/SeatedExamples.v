(** Concrete instances with seats, and a user's problem, that meet the theorems' premises. *)

From Seriatim Require Export Examples LowerBound ModelCheck TableChecker Layouts.

Example seated_instance n m seats : enough_seats n m seats -> exists G, valid_with n m seats G.
Proof.
  intros H. exists (ladder m). split; [easy|]. intros i _.
  assert (Hm : 1 <= 1 <= m) by (destruct H as [H _], m; [cbn in H|]; lia).
  exact (proj2 (ladder_valid 1 m Hm) 0 Nat.lt_0_1).
Qed.

(** ** Three agents who all want item 0, which has two seats. Agent 1 says that it is worth [v] to her. *)

Definition two_and_one : item -> nat := lookup [2; 1].
Definition crowd (v : Q) := tabled [[9; 1]; [v; 8]; [7; 3]]%Q [[0; 1]; [0; 1]; [0; 1]].
Definition asks i P t v := Asks (Build_entry i P t v).
Definition until_the_probe v : list step :=
  [asks 0 [] 0 9; Enters 0 9; Matches 0 (lookup [0]) [0; 0]%Q;
   asks 1 [] 0 v; Enters 1 v; Matches 1 (lookup [0; 0]) [0; 0]%Q;
   asks 2 [] 0 7; Enters 2 7; Grows 2 0].
Definition crowd_steps v rise M : list step :=
  until_the_probe v ++ [asks 2 [0; 1] 1 3; asks 0 [1; 2] 1 1; asks 1 [0; 2] 1 8; Raises rise;
    Matches 2 (lookup M) [rise; 0%Q]].
Definition crowd_market log := fold_left (perform 2 two_and_one) log empty_market.

Example crowd_valid : valid_with 3 2 two_and_one (crowd 10).
Proof. now apply valid_withb_true. Qed.

Example accepted_auction_trace : exists seats G t d i j, replay_auction 3 2 seats G t = true /\
  In (Raises d) (steps t) /\ In (Grows i j) (steps t).
Proof.
  exists two_and_one, (crowd 10), (Build_auction_trace (crowd_steps 10 2 [0; 1; 0]) [0; 2; 1] 24 6), 2%Q, 2, 0.
  split; [now vm_compute | simpl; tauto].
Qed.

Example accepted_seated_certificate : exists seats c G, fast_check 3 2 seats c = true /\
  valid_with 3 2 seats G /\ Forall (gives_with seats G) (transcript c).
Proof.
  exists two_and_one, (Build_certificate (answers (crowd_steps 10 2 [])) [0; 2; 1] [7; 8; 5]%Q [2; 0]%Q), (crowd 10).
  split; [now vm_compute|]. split; [apply crowd_valid | repeat constructor].
Qed.

Example accepted_table : exists seats G pi u p, judge_on_table 3 2 seats G pi u p = None.
Proof. exists two_and_one, (crowd 10), [0; 2; 1], (amount [7; 8; 5]%Q), (amount [2; 0]%Q). now vm_compute. Qed.

Example some_probe : exists seats G log s i j b P, valid_with 3 2 seats G /\
  runs 3 2 seats (oracle_with seats G) log s /\ bound (knowledge s) i j = Some b /\ probes 2 seats s i j b P.
Proof.
  exists two_and_one, (crowd 10), (until_the_probe 10), (crowd_market (until_the_probe 10)), 2, 1, 7%Q, [0; 1].
  split; [apply crowd_valid|]. split; [now apply replay_steps_true; vm_compute|]. split; [easy|].
  exists [0; 0]. split; [easy|]. split; [cbn; lia|]. intros [|x] v; [now left | easy].
Qed.

Example harmful_lie : exists seats G H i M N p q, valid_with 3 2 seats G /\ i < 3 /\ misreport 3 2 i G H /\
  least_walrasian 3 2 seats G M p /\ least_walrasian 3 2 seats H N q /\
  (value G i (N i) - q (N i) < value G i (M i) - p (M i))%Q.
Proof.
  pose (truth := crowd_steps 10 2 [0; 1; 0]). pose (lie := crowd_steps 20 4 [0; 0; 1]).
  exists two_and_one, (crowd 10), (crowd 20), 1, (outcome_with two_and_one (crowd 10) [0; 2; 1]),
    (outcome_with two_and_one (crowd 20) [0; 1; 2]), (price (crowd_market truth)), (price (crowd_market lie)).
  split; [apply crowd_valid|]. split; [lia|]. split; [now intros [|[|k]] j|]. split; [|split; [|easy]].
  - apply (ending_prices crowd_valid (log := truth)); [apply replay_steps_true | apply endsb_true]; now vm_compute.
  - apply (ending_prices (valid_withb_true 3 2 two_and_one (crowd 20) eq_refl) (log := lie));
      [apply replay_steps_true | apply endsb_true]; now vm_compute.
Qed.

(** ** Four workers and three seats, where job j costs j + 1 and worker 0 may take only job 0 *)

Definition jobs : problem :=
  {| merit _ := amount [-1; -2; -3]%Q; wishes i := if i =? 0 then [0] else [0; 1; 2]; capacity := lookup [2; 1; 0] |}.

Example awkward_problem : exists U c, well_posed 4 3 U /\
  (merit U 0 0 < 0)%Q /\ wishes U 0 = [0] /\ map (capacity U) (seq 0 3) = [2; 1; 0] /\
  (exists F, full_assignment 4 3 U F) /\ large_enough 4 3 U c /\
  (forall i j, i < 4 -> In j (wishes U i) -> (0 <= merit U i j + c)%Q) /\
  exists G, models 4 3 U (by_item 4 3 (capacity U) c) G.
Proof.
  assert (Hrange : forall i j, In j (wishes jobs i) -> (-3 <= merit jobs i j <= -1)%Q).
  { intros [|i] j; simpl; intros H; now decompose [or] H; subst. }
  assert (HU : well_posed 4 3 jobs).
  { intros i _. split; [apply distinct_iff; now destruct i|].
    destruct i; simpl; intros x H; decompose [or] H; subst; try easy; (split; [lia|]); simpl; intros y Hy;
      now decompose [or] Hy; subst. }
  assert (Hlarge : large_enough 4 3 jobs 10) by (right; exists (-3)%Q, (-1)%Q; split; [easy | auto]).
  assert (Hshift : forall i j, i < 4 -> In j (wishes jobs i) ->
    (0 <= merit jobs i j + 10)%Q) by (intros i j _ ?%Hrange; lra).
  exists jobs, 10%Q. do 4 (split; [easy|]). split; [|do 2 (split; [easy|])].
  - exists (lookup [0; 0; 1; 3]). repeat split; [intros [|[|[|[|i]]]] | intros [|[|[|j]]]]; cbn; lia.
  - apply (layouts_give_models HU); try easy; [lia|]. intros j _. unfold seats_that_matter. lia.
Qed.

Example accepted_model : exists U L G, is_model 4 3 U L G = true.
Proof.
  exists jobs, (by_item 4 3 (capacity jobs) 10),
    {| value i := amount (if i =? 0 then [9; 0; 0]%Q else [9; 8; 0]%Q); ranking _ := [0; 1; 2] |}.
  now vm_compute.
Qed.
