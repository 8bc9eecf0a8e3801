(** Top trading cycles: for any matching, some sequence serves every agent at least as well. *)

From Seriatim Require Export Sequences.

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

Section Trading.
  Context {n m : nat} {G : instance} (HG : valid n m G).

  (** M gives the agents A distinct items that are not gone. *)
  Definition assigns (A : list agent) (gone : list item) (M : agent -> item) : Prop :=
    (forall i, In i A -> i < n /\ M i < m /\ ~ In (M i) gone) /\
    forall i k, In i A -> In k A -> M i = M k -> i = k.
  Definition no_worse (A : list agent) (N M : agent -> item) : Prop :=
    forall i, In i A -> rank (ranking G i) (N i) <= rank (ranking G i) (M i).

  Lemma favoured_group A gone M : A <> [] -> NoDup A -> assigns A gone M ->
    let wants i := favourite G i gone in
    exists C, C <> [] /\ incl C A /\ NoDup (map wants C) /\
              forall i k, In i C -> In k A -> wants i = M k -> In k C.
  Proof.
    intros Hne HA [_ Hinj] wants.
    destruct (incl_or_missing (map wants A) (map M A)) as [H|(x & Hx & Hunowned)].
    - apply trading_group in H as (C & ? & HC & ? & Hclosed); [|easy | now apply NoDup_map_iff].
      exists C. repeat split; try easy. intros i k Hi%(in_map wants)%Hclosed Hk E.
      apply in_map_iff in Hi as (c & Ec & Hc). rewrite <- (Hinj c k); auto. congruence.
    - apply in_map_iff in Hx as (a & <- & Ha). exists [a]. repeat split; try easy.
      + now intros ? [<-|[]].
      + now repeat constructor.
      + intros i k [<-|[]] Hk E. destruct Hunowned. rewrite E. now apply in_map.
  Qed.

  Lemma someone_can_go_first A gone M : A <> [] -> NoDup A -> assigns A gone M ->
    exists N a, assigns A gone N /\ no_worse A N M /\ In a A /\ N a = favourite G a gone.
  Proof.
    intros Hne HA HM. destruct (favoured_group A gone M Hne HA HM) as (C & HC & Hsub & Hd & Hclosed).
    destruct HM as [Hfree Hinj].
    pose proof (proj1 (NoDup_map_iff _ C (NoDup_map_inv _ _ Hd)) Hd) as Hwants.
    exists (fun i => if mem i C then favourite G i gone else M i), (hd 0 C).
    assert (Hhd : In (hd 0 C) C) by (destruct C; simpl; tauto).
    split; [split|split; [|split]].
    - intros i (Hi & Hm & Hg)%Hfree. pose proof (favourite_spec HG i gone _ Hi Hm Hg).
      destruct (mem i C); simpl in *; tauto.
    - intros i k Hi Hk. destruct (mem_spec i C), (mem_spec k C); auto; intros E; exfalso; eauto.
    - intros i (Hi & Hm & Hg)%Hfree. destruct (mem i C); [|easy]. now apply (favourite_spec HG).
    - auto.
    - now destruct (mem_spec (hd 0 C) C).
  Qed.

  Lemma sequence_after P A M : NoDup A -> assigns A (taken G P) M ->
    exists R, Permutation R A /\ no_worse A (fun i => pick G i (P ++ before i R)) M.
  Proof.
    remember (length A) as k eqn:Hk. revert P A M Hk.
    induction k as [|k IH]; intros P A M Hk HA HM; [destruct A; [now exists [] | easy]|].
    destruct (someone_can_go_first A (taken G P) M) as (N & a & [Hfree Hinj] & Hbetter & Ha & Hfirst);
      [now destruct A | easy.. |].
    destruct (take_out a A Ha) as [rest E]. rewrite E, NoDup_cons_iff in HA.
    assert (Hrest : incl rest A) by (intros b Hb; rewrite E; now right).
    destruct (IH (P ++ [a]) rest N) as (R & HR & Hpicks).
    - apply Permutation_length in E. simpl in E. lia.
    - easy.
    - split; [|auto]. intros i Hi. rewrite taken_snoc. unfold pick. rewrite <- Hfirst.
      destruct (Hfree i (Hrest i Hi)) as (? & ? & ?). repeat split; try easy.
      intros [->%Hinj|]; auto. tauto.
    - exists (a :: R). split; [now rewrite E, HR|]. intros i Hi. rewrite <- (Hbetter i Hi). simpl.
      destruct (Nat.eqb_spec a i) as [<-|]; [now rewrite app_nil_r, Hfirst|].
      rewrite E in Hi. destruct Hi as [|Hi%Hpicks]; [easy|]. now rewrite <- app_assoc in Hi.
  Qed.

  Theorem dominating_sequence M : matching n m M -> exists pi,
    orders n pi /\ no_worse (seq 0 n) (outcome G pi) M /\ (weight n G M <= welfare n G pi)%Q.
  Proof.
    intros [Hm Hinj]. destruct (sequence_after [] (seq 0 n) M (seq_NoDup n 0)) as (pi & Hpi & H).
    { split; setoid_rewrite in_range; auto. }
    exists pi. repeat split; try easy. apply weight_le. intros i Hi.
    apply (ranks_le _ _ (valid_ranks HG i Hi)); [now apply (outcome_matching HG) | auto|].
    now apply H, in_range.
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
End Trading.
