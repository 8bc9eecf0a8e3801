(** Top trading cycles: for any matching, some sequence serves every agent at least as well. *)

From Seriatim Require Export Seating.

(** If everyone wants an item that one of them holds, some of them can trade among themselves.
    Holders whose item nobody wants are dropped until none is left. *)
Lemma trading_group (holds wants : agent -> item) A :
  A <> [] -> NoDup (map holds A) -> incl (map wants A) (map holds A) ->
  exists C, C <> [] /\ incl C A /\ NoDup (map wants C) /\ incl (map wants C) (map holds C).
Proof.
  remember (length A) as k eqn:Hk. revert A Hk.
  induction k as [|k IH]; intros A Hk Hne Hd Hin; [now destruct A|].
  destruct (incl_or_missing (map holds A) (map wants A)) as [H|(x & Hx & Hunwanted)].
  - exists A. repeat split; try easy. apply (NoDup_incl_NoDup Hd); [now rewrite !map_length | easy].
  - apply in_map_iff in Hx as (a & <- & Ha). destruct (take_out a A Ha) as [rest E].
    assert (Hrest : incl rest A) by (intros b Hb; rewrite E; now right).
    assert (Hwants : forall b, In b A -> In (wants b) (map holds rest)).
    { intros b Hb%(in_map wants). pose proof (Hin _ Hb) as H. rewrite E in H.
      destruct H; congruence. }
    destruct (IH rest) as (C & ? & ? & ?).
    + apply Permutation_length in E. simpl in E. lia.
    + intros ->. apply (Hwants a Ha).
    + rewrite E in Hd. now inversion Hd.
    + intros ? (b & <- & Hb)%in_map_iff. auto.
    + exists C. eauto using incl_tran.
Qed.

(** Where each agent points to another, some of them can each take the place of the one pointed to. *)
Lemma some_cycle (next : agent -> agent) A : A <> [] -> NoDup A -> (forall i, In i A -> In (next i) A) ->
  exists move a, Permutation (map move A) A /\ In a A /\ move a = next a /\ forall i, move i = next i \/ move i = i.
Proof.
  intros Hne HA Hnext. destruct (trading_group (fun i => i) next A) as (C & HC & Hsub & Hd & Hclosed);
    rewrite ?map_id in *; [easy | easy | intros ? (i & <- & ?)%in_map_iff; auto|].
  pose proof (proj1 (NoDup_map_iff _ C (NoDup_map_inv _ _ Hd)) Hd) as Hinj.
  assert (Hin : forall i, In i C -> In (next i) C) by (intros; now apply Hclosed, in_map).
  assert (Hhd : In (hd 0 C) C) by (destruct C; simpl; tauto).
  exists (fun i => if mem i C then next i else i), (hd 0 C). repeat split.
  - apply NoDup_Permutation_bis; [apply NoDup_map_iff; [easy|] | now rewrite map_length|].
    + intros i k _ _. destruct (mem_spec i C), (mem_spec k C); auto; intros E; exfalso; subst; auto.
    + intros ? (i & <- & ?)%in_map_iff. destruct (mem i C); auto.
  - auto.
  - now destruct (mem_spec (hd 0 C) C).
  - intros i. destruct (mem i C); auto.
Qed.

Definition no_worse G (A : list agent) (N M : agent -> item) : Prop :=
  forall i, In i A -> rank (ranking G i) (N i) <= rank (ranking G i) (M i).

Section Seats.
  Context {n m : nat} {seats : item -> nat} {G : instance} (HG : valid_with n m seats G).

  (** M seats the agents A in what the agents P leave. *)
  Definition fits_after P (M : agent -> item) A : Prop :=
    (forall i, In i A -> M i < m) /\ forall j, j < m -> copies j (taken_with seats G P) + load M A j <= seats j.

  Lemma someone_can_go_first P A M : A <> [] -> some_of n A -> fits_after P M A ->
    exists N a, fits_after P N A /\ no_worse G A N M /\ In a A /\ N a = pick_with seats G a P.
  Proof.
    intros Hne [HA Hn] [Hm Hload]. pose (wants i := pick_with seats G i P).
    assert (Hwants : forall i, In i A -> wants i < m /\ copies (wants i) (taken_with seats G P) < seats (wants i) /\
                                         rank (ranking G i) (wants i) <= rank (ranking G i) (M i)).
    { intros i Hi. apply (pick_with_first HG); auto. specialize (Hload _ (Hm i Hi)).
      enough (0 < load M A (M i)) by lia. apply holder. eauto. }
    destruct (forall_or_exists (fun i => 0 <? load M A (wants i)) A) as [Hheld|(a & Ha & Hnone%Nat.ltb_ge)].
    - pose (next i := hd 0 (filter (fun k => M k =? wants i) A)).
      assert (Hnext : forall i, In i A -> In (next i) A /\ M (next i) = wants i).
      { intros i H%Hheld%Nat.ltb_lt. rewrite <- Nat.eqb_eq. apply (filter_In (fun k => M k =? wants i)).
        unfold next, load, count in *. destruct (filter _ A); [easy | now left]. }
      destruct (some_cycle next A Hne HA) as (move & a & E & Ha & Hmoves & Hcases); [apply Hnext|].
      exists (fun i => M (move i)), a. repeat split; [.. | easy | rewrite Hmoves; now apply Hnext].
      + intros i Hi. apply Hm. rewrite <- E. now apply in_map.
      + intros j <-%Hload. rewrite <- (load_perm M _ _ j E). unfold load. now rewrite count_map.
      + intros i Hi. destruct (Hcases i) as [-> | ->]; [|easy]. rewrite (proj2 (Hnext i Hi)). now apply Hwants.
    - destruct (Hwants a Ha) as (? & ? & ?). exists (set M a (wants a)), a.
      repeat split; [.. | easy | apply set_same].
      + intros i Hi. unfold set. destruct (i =? a); auto.
      + intros j ?%Hload. pose proof (load_move M A a (wants a) j HA Ha).
        destruct (Nat.eqb_spec (wants a) j) as [<-|]; lia.
      + intros i Hi. unfold set. now destruct (Nat.eqb_spec i a) as [->|].
  Qed.

  Lemma sequence_after P A M : some_of n A -> fits_after P M A ->
    exists R, Permutation R A /\ no_worse G A (fun i => pick_with seats G i (P ++ before i R)) M.
  Proof.
    remember (length A) as k eqn:Hk. revert P A M Hk.
    induction k as [|k IH]; intros P A M Hk HA HM; [destruct A; [now exists [] | easy]|].
    destruct (someone_can_go_first P A M) as (N & a & [Hm Hload] & Hbetter & Ha & Hfirst);
      [now destruct A | easy.. |].
    destruct (take_out a A Ha) as [rest E]. apply (some_of_perm _ _ _ E) in HA as [?%NoDup_cons_iff Hn].
    destruct (IH (P ++ [a]) rest N) as (R & HR & Hpicks).
    - apply Permutation_length in E. simpl in E. lia.
    - split; [easy | auto with datatypes].
    - split; [intros i Hi; apply Hm; rewrite E; now right|]. intros j <-%Hload.
      rewrite taken_with_snoc, copies_cons, (load_perm _ _ _ _ E), load_cons, Hfirst. lia.
    - exists (a :: R). split; [now rewrite E, HR|]. intros i Hi. rewrite <- (Hbetter i Hi). simpl.
      destruct (Nat.eqb_spec a i) as [<-|]; [now rewrite app_nil_r, Hfirst|].
      rewrite E in Hi. destruct Hi as [|Hi%Hpicks]; [easy|]. now rewrite <- app_assoc in Hi.
  Qed.

  Theorem dominating_order A M : some_of n A -> fits m seats M A -> exists pi,
    let N := outcome_with seats G pi in
    Permutation pi A /\ fits m seats N A /\ no_worse G A N M /\
    forall i, In i A -> (value G i (M i) <= value G i (N i))%Q.
  Proof.
    intros HA HM. destruct (sequence_after [] A M HA HM) as (pi & E & H). exists pi.
    assert (HN : fits m seats (outcome_with seats G pi) A).
    { now apply (fits_perm _ pi), (outcome_fits HG), (some_of_perm _ A). }
    do 3 (split; [easy|]). intros i Hi.
    apply (ranks_le _ _ (row_ranks (proj2 HG) i (proj2 HA i Hi))); [now apply HN | now apply HM | now apply H].
  Qed.
End Seats.

Section Single.
  Context {n m : nat} {G : instance} (HG : valid n m G).

  Theorem dominating_sequence M : matching n m M -> exists pi,
    orders n pi /\ no_worse G (seq 0 n) (outcome G pi) M /\ (weight n G M <= welfare n G pi)%Q.
  Proof.
    intros HM%fits_single. apply (dominating_order (proj2 (valid_single n m G) HG)) in HM as (pi & ? & _ & H' & Hle);
      [|apply some_of_orders, orders_seq].
    exists pi. repeat split; [easy | | rewrite <- gain_single; now apply sum_le].
    intros i <-%H'. unfold outcome_with. now rewrite pick_single.
  Qed.

  Theorem sequence_of_least_rank_sum M : matching n m M ->
    (forall N, matching n m N -> (weight n G M <= weight n G N)%Q -> rank_sum n G M <= rank_sum n G N) ->
    exists pi, orders n pi /\ forall i, i < n -> outcome G pi i = M i.
  Proof.
    intros HM Hleast. destruct (dominating_sequence M HM) as (pi & Hpi & Hbetter & Hweight).
    exists pi. split; [easy|]. intros i Hi. pose proof (outcome_matching HG pi Hpi) as HN.
    apply (rank_inj (valid_orders HG i Hi)); [now apply HN | now apply HM|]. apply in_range in Hi.
    apply Nat.le_antisymm; [auto|]. apply Nat.nlt_ge. intros Hlt.
    apply (Hleast _ HN), Nat.nlt_ge in Hweight. apply Hweight. now apply (total_lt _ _ _ i).
  Qed.
End Single.
