(** The least Walrasian prices are the Clarke payments, and those are truthful. *)

From Seriatim Require Export Seating Payments.

Lemma gain_without G M i A : NoDup A -> In i A -> (gain G M A == value G i (M i) + gain G M (without [i] A))%Q.
Proof. intros HA Hi. unfold gain. now rewrite (sum_perm _ _ _ (Permutation_without i A HA Hi)). Qed.

Lemma in_others n i k : In k (without [i] (seq 0 n)) <-> k < n /\ k <> i.
Proof. rewrite in_without, in_range. simpl. lia. Qed.

Section Clarke.
  Context {n m : nat} {seats : item -> nat}.

  Section Prices.
    Context {G : instance} {M : agent -> item} {p : item -> Q} (HW : walrasian n m seats G M p).
    Let u i := (value G i (M i) - p (M i))%Q.

    Lemma gain_bound N A : incl A (seq 0 n) -> fits m seats N A -> (gain G N A <= sum u A + revenue m seats p)%Q.
    Proof.
      destruct HW as (_ & _ & Hp & Hbest). intros HA HN. apply (gain_at_most Hp); [easy|]. intros i Hi.
      specialize (Hbest i (N i) (proj1 (in_range n i) (HA i Hi)) (proj1 HN i Hi)). unfold u. lra.
    Qed.

    Lemma gain_reached : (sum u (seq 0 n) + revenue m seats p <= gain G M (seq 0 n))%Q.
    Proof. destruct HW as (? & ? & Hp & _). apply (gain_at_least Hp); [easy.. |]. intros i _. unfold u. lra. Qed.

    Theorem walrasian_heaviest : heaviest m seats G M (seq 0 n).
    Proof. split; [apply HW|]. intros N HN. rewrite <- gain_reached. now apply gain_bound. Qed.

    Hypothesis least : forall N q, walrasian n m seats G N q -> forall j, j < m -> (p j <= q j)%Q.

    (** Otherwise the prices of B could all fall. *)
    Lemma someone_outside_wants B x : In x B -> (forall j, In j B -> j < m /\ (0 < p j)%Q) ->
      exists k j, k < n /\ ~ In (M k) B /\ In j B /\ (u k + p j <= value G k j)%Q.
    Proof.
      intros Hx HB. pose (slack := fun '(k, j) => if mem (M k) B then p j else (u k + p j - value G k j)%Q).
      destruct (least_exists (fun d => d) (map p B ++ map slack (list_prod (seq 0 n) B)) (p x)) as (d & Hd & Hmin).
      { auto using in_or_app, in_map. }
      destruct (Qlt_le_dec 0 d) as [Hpos|Hzero].
      - exfalso. destruct HW as (HM & Hfull & Hp & Hbest).
        enough (H : walrasian n m seats G M (fun j => if mem j B then p j - d else p j)%Q).
        { apply least with (j := x) in H; [|now apply HB]. apply mem_In in Hx. rewrite Hx in H. lra. }
        split; [easy|]. split; [|split].
        + intros j Hj H. apply Hfull; [easy|]. destruct (mem j B); lra.
        + intros j ?%Hp. destruct (mem_spec j B); [|easy]. enough (d <= p j)%Q by lra. auto using in_or_app, in_map.
        + intros k j Hk Hj. specialize (Hbest k j Hk Hj). destruct (mem_spec j B); [|destruct (mem (M k) B); lra].
          assert (H : (d <= slack (k, j))%Q) by (apply Hmin, in_or_app; right; now apply in_map, in_prod;
            rewrite ?in_range).
          unfold slack, u in H. destruct (mem (M k) B); lra.
      - apply in_app_iff in Hd as [(j & <- & []%HB)%in_map_iff|([k j] & <- & [?%in_range Hj]%in_prod_iff)%in_map_iff];
          [lra|]. destruct (HB j Hj). unfold slack in Hzero. destruct (mem_spec (M k) B); [lra|].
        exists k, j. repeat split; easy || lra.
    Qed.

    Variable i : agent.
    Hypothesis Hi : i < n.
    Let others := without [i] (seq 0 n).

    (** Without i, holders of B can move along tight edges so that the empty seat is one of x. *)
    Definition vacates B x : Prop := exists N,
      (forall j, load N others j + (if x =? j then 1 else 0) = load M (seq 0 n) j) /\
      forall k, In k others -> N k < m /\ (u k + p (N k) <= value G k (N k))%Q /\ (~ In (M k) B -> N k = M k).

    Lemma free_item_is_vacated : exists B x, (p x <= 0)%Q /\ vacates B x.
    Proof.
      assert (HM : forall k, k < n -> M k < m) by (intros k Hk%in_range; now apply HW).
      enough (H : forall fuel B, m < length B + fuel -> NoDup B -> In (M i) B ->
                  (forall x, In x B -> x < m /\ vacates B x) -> exists B x, (p x <= 0)%Q /\ vacates B x).
      { apply (H m [M i]); [simpl; lia | now repeat constructor | now left|]. intros x [<-|[]]. split; [auto|].
        exists M. split.
        - intros j. rewrite (load_perm _ _ _ _ (Permutation_without i _ (seq_NoDup n 0) (proj2 (in_range n i) Hi))).
          rewrite load_cons. apply Nat.add_comm.
        - intros k []%in_others. unfold u. repeat split; [auto | lra]. }
      induction fuel as [|fuel IH]; intros B Hlen Hd HiB HB.
      { apply NoDup_incl_length with (l' := seq 0 m) in Hd; [rewrite seq_length in Hd; lia|].
        now intros x [?%in_range _]%HB. }
      destruct (forall_or_exists (fun x => below 0 (p x)) B) as [Hpos|(x & []%HB & Hx)].
      2: { exists B, x. now destruct (below_spec 0 (p x)). }
      destruct (someone_outside_wants B (M i) HiB) as (k & j & Hk & Hout & Hj & Htight).
      { intros j Hj. split; [now apply HB | now apply below_lt, Hpos]. }
      assert (Hother : In k others) by (apply in_others; split; congruence).
      apply (IH (M k :: B)); [simpl; lia | now constructor | now right|]. intros x [<-|Hx].
      - split; [auto|]. destruct (HB j Hj) as (Hjm & N & Hload & HN). exists (set N k j). split.
        + intros y. rewrite <- Hload, <- (load_move N others k j y) by (easy || apply NoDup_filter, seq_NoDup).
          now destruct (HN k Hother) as (_ & _ & ->).
        + intros a Ha%HN. unfold set. simpl. destruct (Nat.eqb_spec a k) as [->|]; tauto.
      - destruct (HB x Hx) as (? & N & ? & HN). split; [easy|]. exists N. split; [easy|]. intros a ?%HN. simpl. tauto.
    Qed.

    Theorem least_is_clarke : clarke n m seats G M i (p (M i)).
    Proof.
      destruct free_item_is_vacated as (B & x & Hx & N & Hload & HN). destruct HW as ([_ Hfits] & Hfull & Hp & _).
      assert (HNfits : fits m seats N others).
      { split; [apply HN|]. intros j <-%Hfits. rewrite <- Hload. lia. }
      assert (Hreached : (sum u others + revenue m seats p <= gain G N others)%Q).
      { apply (gain_at_least Hp); [easy | | apply HN]. intros j Hj Hpos. rewrite (Hfull j Hj Hpos), <- Hload.
        destruct (Nat.eqb_spec x j) as [<-|]; [lra | lia]. }
      assert (Hbound : forall N, fits m seats N others -> (gain G N others <= sum u others + revenue m seats p)%Q).
      { intros N'. apply gain_bound, incl_filter. }
      exists N. fold others. split; [split; [easy | intros N' ?%Hbound; lra]|].
      pose proof (Hbound N HNfits). pose proof gain_reached as Hle.
      pose proof (gain_bound M (seq 0 n) (incl_refl _) (proj1 HW)) as Hge.
      pose proof (Permutation_without i _ (seq_NoDup n 0) (proj2 (in_range n i) Hi)) as E. unfold gain in *.
      rewrite !(sum_perm _ _ _ E) in Hle. rewrite !(sum_perm _ _ _ E) in Hge. simpl in Hle, Hge.
      fold others in Hle, Hge. change (u i) with (value G i (M i) - p (M i))%Q in *. lra.
    Qed.
  End Prices.

  Theorem clarke_truthful G H i M N honest lying : i < n -> misreport n m i G H ->
    heaviest m seats G M (seq 0 n) -> clarke n m seats G M i honest ->
    heaviest m seats H N (seq 0 n) -> clarke n m seats H N i lying ->
    (value G i (N i) - lying <= value G i (M i) - honest)%Q.
  Proof.
    intros Hi%in_range Hsame [_ HM] (X & [HX _] & ->) [HN _] (Y & [_ HY] & ->).
    assert (E : forall Z, fits m seats Z (without [i] (seq 0 n)) ->
                (gain H Z (without [i] (seq 0 n)) == gain G Z (without [i] (seq 0 n)))%Q).
    { intros Z [HZ _]. apply sum_eq. intros k Hk. apply Hsame; [|auto|]; now apply in_others in Hk. }
    specialize (HM N HN). specialize (HY X HX). rewrite (E X HX) in HY. rewrite (E N) by now apply fits_filter.
    rewrite !(gain_without G _ i (seq 0 n) (seq_NoDup n 0) Hi) in HM. lra.
  Qed.
End Clarke.
