(** An optimal sequence of the model is optimal for the user's problem, and plays out the same there. *)

From Seriatim Require Export Seating Reduction.

Lemma sum_if (test : nat -> bool) q l : (sum (fun i => if test i then q else 0) l == times (count test l) q)%Q.
Proof.
  induction l as [|i l IH]; [symmetry; apply times_0|]. rewrite count_cons. simpl.
  destruct (test i); simpl; rewrite ?times_S; lra.
Qed.

Lemma ranked_no_later l x j : In j l -> rank l x <= rank l j -> x = j \/ In x (before j l).
Proof.
  induction l as [|y l IH]; [easy|]. rewrite !rank_cons. simpl.
  destruct (Nat.eqb_spec y j), (Nat.eqb_spec y x); simpl; try lia; auto. intros [|Hj] ?; [easy|].
  destruct (IH Hj); auto. lia.
Qed.

Lemma first_passing test d l : let j := hd d (filter test l) in
  (j = d /\ forall y, In y l -> test y = false) \/ In j l /\ test j = true /\ forall y, In y (before j l) ->
    test y = false.
Proof.
  assert (E : hd d (filter test l) = match find test l with Some j => j | None => d end).
  { induction l as [|y l IH]; [easy|]. simpl. now destruct (test y). }
  simpl. rewrite E. destruct (find test l) eqn:H; [right | left; eauto using find_none].
  destruct (find_some _ _ H). eauto using find_first.
Qed.

Lemma served_total m F A : count (fun i => F i <? m) A = total (load F A) (seq 0 m).
Proof.
  rewrite total_load by apply seq_NoDup. apply count_eq. intros i _. apply eq_true_iff_eq.
  now rewrite mem_In, in_range, Nat.ltb_lt.
Qed.

Lemma served_or_not m F A : (forall i, In i A -> F i <= m) -> count (fun i => F i <? m) A + load F A m = length A.
Proof.
  induction A as [|i A IH]; [easy|]. intros H. rewrite count_cons, load_cons.
  specialize (IH (fun k Hk => H k (or_intror Hk))).
  specialize (H i (or_introl eq_refl)). destruct (Nat.ltb_spec (F i) m), (Nat.eqb_spec (F i) m); simpl; lia.
Qed.

Section Problem.
  Context {n m : nat} {U : problem} (HU : well_posed n m U).
  Notation everyone := (seq 0 n).
  Notation full_assignment := (full_assignment n m U).
  Notation can_reach := (can_reach n U).

  Lemma wish_is_item i j : i < n -> In j (wishes U i) -> j < m.
  Proof. intros Hi Hj. now apply (HU i Hi). Qed.

  Lemma ranked_merit i x j : i < n -> In j (wishes U i) -> rank (wishes U i) x <= rank (wishes U i) j ->
    In x (wishes U i) /\ (merit U i j <= merit U i x)%Q.
  Proof.
    intros Hi Hj [->|H]%ranked_no_later; [split; [easy | lra] | | easy].
    split; [now apply before_incl in H | now apply (HU i Hi)].
  Qed.

  (** Fewer than n agents cannot fill n seats, so she can reach the first item that they leave. *)
  Lemma reaches_first_left F A i j : i < n -> length A < n -> In j (wishes U i) ->
    (forall y, In y (before j (wishes U i)) -> (load F A y <? capacity U y) = false) -> can_reach j i = true.
  Proof.
    intros Hi HA Hj Hfull. apply andb_true_iff. split; [now apply mem_In|]. apply Nat.ltb_lt, Nat.nle_gt. intros H.
    destruct (room_left (capacity U) F A (before j (wishes U i))) as (y & ?%Hfull%Nat.ltb_ge & ?); [|lia..].
    destruct (HU i Hi) as [Hd _], (before_split _ _ Hj) as [R E]. rewrite E in Hd. now apply NoDup_app_iff in Hd.
  Qed.

  Lemma move_within_reach F i : full_assignment F -> i < n -> F i < m -> exists j,
    full_assignment (set F i j) /\ (total_merit n m U F <= total_merit n m U (set F i j))%Q /\ can_reach j i = true.
  Proof.
    intros (Hwish & Hload & Hcount) Hi Hm. destruct (Hwish i Hi) as [|HF]; [lia|].
    pose proof (Permutation_without i _ (seq_NoDup n 0) (proj2 (in_range n i) Hi)) as E. set (A := without _ _) in E.
    assert (Hroom : (load F A (F i) <? capacity U (F i)) = true).
    { apply Nat.ltb_lt. specialize (Hload _ Hm). rewrite (load_perm _ _ _ _ E), load_cons, Nat.eqb_refl in Hload. lia. }
    destruct (first_passing (fun y => load F A y <? capacity U y) m (wishes U i))
      as [[_ H]|(Hj & Hleft%Nat.ltb_lt & Hfirst)];
      [apply H in HF; congruence|]. set (j := hd _ _) in *. clearbody j. exists j.
    pose proof (wish_is_item i j Hi Hj) as Hjm%Nat.ltb_lt. apply Nat.ltb_lt in Hm. split; [split; [|split] | split].
    - intros k Hk. unfold set. destruct (Nat.eqb_spec k i) as [->|]; auto.
    - intros y Hy%Hload. rewrite (load_perm _ _ _ _ E), load_cons in Hy. rewrite (load_perm _ _ _ _ E).
      rewrite load_set by (unfold A; rewrite in_without; simpl; tauto). destruct (Nat.eqb_spec j y) as [<-|]; lia.
    - rewrite <- Hcount. apply count_eq. intros k _. unfold set. destruct (Nat.eqb_spec k i); congruence.
    - apply sum_le. intros k _. unfold set. destruct (Nat.eqb_spec k i) as [->|]; [|lra]. rewrite Hm, Hjm.
      apply (ranked_merit i j (F i) Hi HF), Nat.nlt_ge. intros Hlt.
      destruct (ranked_no_later _ (F i) j Hj) as [Ej|?%Hfirst]; [lia | rewrite Ej in Hlt; lia | congruence].
    - apply (reaches_first_left F A); try easy. apply Permutation_length in E. rewrite seq_length in E. simpl in E. lia.
  Qed.

  Definition within_reach (F : agent -> item) A : Prop := forall i, In i A -> F i < m -> can_reach (F i) i = true.

  Lemma all_within_reach F : full_assignment F -> exists F',
    full_assignment F' /\ (total_merit n m U F <= total_merit n m U F')%Q /\ within_reach F' everyone.
  Proof.
    intros HF. pose proof (fun i => proj1 (in_range n i)) as Hn. induction everyone as [|i A IH].
    { exists F. split; [easy|]. split; [lra | easy]. }
    destruct IH as (F' & HF' & Hle & Hreach); [auto with datatypes|]. destruct (le_lt_dec m (F' i)) as [|Hm].
    { exists F'. do 2 (split; [easy|]). intros k [<-|]; [lia | auto]. }
    destruct (move_within_reach F' i HF') as (j & ? & ? & ?); [auto with datatypes | easy|].
    exists (set F' i j). split; [easy|]. split; [lra|]. intros k Hk. unfold set.
    destruct (Nat.eqb_spec k i) as [->|]; [easy|]. destruct Hk; [congruence | auto].
  Qed.

  Lemma load_within_reach F A j : some_of n A -> within_reach F A -> j < m ->
    load F A j <= count (can_reach j) everyone.
  Proof.
    intros [Hd Hn] H Hj. apply count_within; [easy|]. intros i Hi <-%Nat.eqb_eq. apply filter_In.
    rewrite in_range. auto.
  Qed.

  Section Model.
    Context {L : layout} {G : instance} (HL : models n m U L G).
    Let HG := model_is_valid _ _ _ _ _ HL.
    Notation fits := (fits (width L) (places L)).
    Notation columns j := (filter (fun x => stands_for L x =? j) (seq 0 (width L))).
    Notation k := (pairs_needed n m U).

    Lemma load_of_columns M A j : (forall i, In i A -> M i < width L) ->
      load (fun i => stands_for L (M i)) A j = total (load M A) (columns j).
    Proof.
      intros H. rewrite total_load by apply NoDup_filter, seq_NoDup. apply count_eq. intros i Hi%H.
      apply eq_true_iff_eq. rewrite mem_In, filter_In, in_range. tauto.
    Qed.

    Lemma load_is_kept M A j : fits M A -> load (fun i => stands_for L (M i)) A j <= kept L j.
    Proof. intros [? ?]. rewrite load_of_columns by easy. apply total_le. intros x [?%in_range _]%filter_In. auto. Qed.

    Lemma column_left M A j : (forall i, In i A -> M i < width L) -> load (fun i =>
      stands_for L (M i)) A j < kept L j ->
      exists x, x < width L /\ stands_for L x = j /\ load M A x < places L x.
    Proof.
      intros HM. rewrite load_of_columns by easy. intros H.
      destruct (forall_or_exists (fun x => places L x <=? load M A x) (columns j))
        as [Hall|(x & [?%in_range ?%Nat.eqb_eq]%filter_In & ?%Nat.leb_gt)]; [|eauto].
      apply Nat.nle_gt in H. destruct H. apply total_le. now intros x ?%Hall%Nat.leb_le.
    Qed.

    Lemma into_columns F A : NoDup A -> (forall i, In i A -> load F A (F i) <= kept L (F i)) ->
      exists M, fits M A /\ forall i, In i A -> stands_for L (M i) = F i.
    Proof.
      induction 1 as [|i A Hi _ IH]; intros H; [exists F; repeat split; try easy; intros; cbn; lia|].
      destruct IH as (M & [Hm Hload] & E).
      { intros a Ha. rewrite <- (H a), load_cons; [lia | now right]. }
      destruct (column_left M A (F i) Hm) as (x & ? & ? & ?).
      { rewrite (load_eq _ _ _ _ E). specialize (H i (or_introl eq_refl)). now rewrite load_cons, Nat.eqb_refl in H. }
      exists (set M i x). repeat split.
      - intros a [<-|]; [now rewrite set_same | rewrite set_other; [auto | congruence]].
      - intros y ?%Hload. rewrite load_set by easy. destruct (Nat.eqb_spec x y) as [<-|]; lia.
      - intros a [<-|]; [now rewrite set_same | rewrite set_other; [auto | congruence]].
    Qed.

    Lemma kept_at_most : total (kept L) (seq 0 m) <= total (capacity U) (seq 0 m).
    Proof. apply total_le. intros j ?%in_range. now apply HL. Qed.

    Lemma served_at_most F : (forall j, j < m -> load F everyone j <= kept L j) ->
      count (fun i => F i <? m) everyone <= total (kept L) (seq 0 m).
    Proof. intros H. rewrite served_total. apply total_le. intros j ?%in_range. auto. Qed.

    Lemma gain_of_full F M : full_assignment F -> (forall i, i < n -> M i < width L /\ stands_for L (M i) = F i) ->
      (gain G M everyone == total_merit n m U F + times k (shift L))%Q.
    Proof.
      intros (Hwish & _ & <-) HM. unfold total_merit. rewrite <- sum_if, <- sum_plus. apply sum_eq.
      intros i Hi%in_range. destruct (HM i Hi) as [Hx E]. rewrite (values_are_shifted _ _ _ _ _ HL i _ Hi Hx), E.
      pose proof (wish_is_item i (F i) Hi). specialize (Hwish i Hi).
      destruct (mem_spec (F i) (wishes U i)), (Nat.ltb_spec (F i) m); try lra; exfalso; intuition lia.
    Qed.

    Lemma into_model F : full_assignment F -> k <= total (kept L) (seq 0 m) /\
      exists M, fits M everyone /\ (total_merit n m U F + times k (shift L) <= gain G M everyone)%Q.
    Proof.
      intros (F' & HF & Hle & Hreach)%all_within_reach. pose proof HF as (Hwish & Hload & Hcount).
      assert (Hkept : forall j, j < m -> load F' everyone j <= kept L j).
      { intros j Hj. rewrite <- (proj1 (seats_are_kept _ _ _ _ _ HL j Hj)). apply Nat.min_glb; [auto|].
        apply load_within_reach; try easy. apply some_of_orders, orders_seq. }
      assert (Hm : forall i, In i everyone -> F' i <= m).
      { intros i Hi%in_range. destruct (Hwish i Hi) as [|?%wish_is_item]; lia. }
      pose proof (served_at_most F' Hkept). split; [lia|].
      destruct (into_columns F' everyone (seq_NoDup n 0)) as (M & HM & E).
      - intros i [| ->]%Hm%Nat.lt_eq_cases; [auto|]. rewrite (nothing_makes_up_the_number _ _ _ _ _ HL).
        pose proof (served_or_not m F' _ Hm) as Hall. rewrite seq_length in Hall. pose proof kept_at_most.
        unfold pairs_needed in Hcount. lia.
      - exists M. split; [easy|]. rewrite (gain_of_full F' M HF); [lra|]. intros i ?%in_range.
        split; [now apply HM | auto].
    Qed.

    Section Optimum.
      Context {M : agent -> item} (HM : heaviest (width L) (places L) G M everyone).
      Context {F0 : agent -> item} (HF0 : full_assignment F0).
      Let D i := stands_for L (M i).

      Lemma in_model i : i < n -> M i < width L.
      Proof. intros ?%in_range. now apply HM. Qed.

      Lemma serves_enough : count (fun i => D i <? m) everyone = k.
      Proof.
        pose proof (fun j => load_is_kept M everyone j (proj1 HM)) as Hload. fold D in Hload.
        pose proof (served_at_most D (fun j _ => Hload j)). specialize (Hload m).
        rewrite (nothing_makes_up_the_number _ _ _ _ _ HL) in Hload.
        assert (Hall : count (fun i => D i <? m) everyone + load D everyone m = length everyone).
        { apply served_or_not. intros i ?%in_range. now apply HL, in_model. }
        rewrite seq_length in Hall. pose proof kept_at_most. destruct (into_model F0 HF0) as [? _].
        unfold pairs_needed in *. lia.
      Qed.

      Lemma none_is_forbidden i : i < n -> D i < m -> In (D i) (wishes U i).
      Proof.
        intros Hi Hm. destruct (shift_is_large_enough _ _ _ _ _ HL) as [|(least & most & Hlarge & Hrange)]; [auto|].
        destruct (mem_spec (D i) (wishes U i)) as [|Hforbidden]; [easy | exfalso].
        destruct (into_model F0 HF0) as (_ & N & HN%HM & Hgain). destruct HF0 as (Hwish & _ & Hcount).
        assert (Hspread : (0 <= most - least)%Q).
        { destruct (proj1 (count_positive (fun i => F0 i <? m) everyone)) as (a & Ha%in_range & ?%Nat.ltb_lt).
          - rewrite Hcount, <- serves_enough. apply count_positive. exists i. now rewrite in_range, Nat.ltb_lt.
          - destruct (Hwish a Ha) as [|?%Hrange]; [lia | lra | easy]. }
        pose proof (times_le 0 k _ (Nat.le_0_l k) Hspread) as Hpos. rewrite times_0 in Hpos.
        assert (Hlow : (times k least <= total_merit n m U F0)%Q).
        { rewrite <- Hcount, <- sum_if. apply sum_le. intros a Ha%in_range. destruct (Nat.ltb_spec (F0 a) m); [|lra].
          destruct (Hwish a Ha); [lia | now apply Hrange]. }
        assert (Hhigh : (gain G M everyone + (most + shift L) <= times k (most + shift L))%Q).
        { rewrite <- serves_enough, <- sum_if.
          rewrite <- (sum_point i (fun _ => most + shift L)%Q everyone (seq_NoDup n 0)) at 1 by now apply in_range.
          unfold gain. rewrite <- sum_plus. apply sum_le. intros a Ha%in_range.
          rewrite (values_are_shifted _ _ _ _ _ HL a _ Ha (in_model a Ha)). fold (D a).
          destruct (mem_spec (D a) (wishes U a)) as [Hw|].
          - pose proof (wish_is_item a _ Ha Hw) as ->%Nat.ltb_lt. pose proof (Hrange a _ Ha Hw).
            destruct (Nat.eqb_spec i a) as [<-|]; [easy | lra].
          - destruct (Nat.eqb_spec i a) as [<-|]; [apply Nat.ltb_lt in Hm as -> | destruct (D a <? m)]; lra. }
        unfold times in *. lra.
      Qed.

      Lemma decoded_is_full : full_assignment D.
      Proof.
        split; [|split; [|apply serves_enough]].
        - intros i Hi. pose proof (columns_are_items _ _ _ _ _ HL _ (in_model i Hi)) as [|]%Nat.lt_eq_cases;
            auto using none_is_forbidden.
        - intros j Hj. unfold D. rewrite (load_is_kept M _ j (proj1 HM)). now apply HL.
      Qed.

      Lemma decoded_is_best : best_assignment n m U D.
      Proof.
        split; [apply decoded_is_full|]. intros F (_ & N & HN%HM & Hgain)%into_model.
        rewrite (gain_of_full D M decoded_is_full) in HN; [lra|]. auto using in_model.
      Qed.
    End Optimum.

    Lemma plays_the_same pi : orders n pi -> let D i := stands_for L (outcome_with (places L) G pi i) in
      full_assignment D -> played n m U pi D.
    Proof.
      intros Hpi D (Hwish & Hload & _). pose proof (orders_NoDup n pi Hpi) as Hd.
      enough (H : forall P R, pi = P ++ R -> within_reach D P /\ forall i, In i P ->
                  D i = hd m (filter (fun j => load D (before i pi) j <? capacity U j) (wishes U i))).
      { intros i Hi. now apply (H pi [] (app_nil_end pi)), (orders_In n). }
      induction P as [|i P IH] using rev_ind; [easy|]. intros R E. rewrite <- app_assoc in E. simpl in E.
      destruct (IH _ E) as [Hreach Hplayed]. pose proof (legal_prefix n pi P i R Hpi E) as Hlegal.
      pose proof (legal_agent _ _ _ Hlegal) as Hi.
      assert (Ebefore : before i pi = P) by (rewrite E in *; now apply before_middle).
      enough (D i = hd m (filter (fun j => load D P j <? capacity U j) (wishes U i)) /\ (D i < m ->
        can_reach (D i) i = true)).
      { split; intros a [|[<-|[]]]%in_app_iff; rewrite ?Ebefore; auto; easy. }
      assert (Hroom : In (D i) (wishes U i) -> (load D P (D i) <? capacity U (D i)) = true).
      { intros H%(wish_is_item i _ Hi)%Hload. apply Nat.ltb_lt.
        rewrite <- (load_perm _ _ _ _ Hpi), E, load_app, load_cons, Nat.eqb_refl in H. lia. }
      destruct (first_passing (fun j => load D P j <? capacity U j) m (wishes U i))
        as [[-> H]|(Hj & Hleft%Nat.ltb_lt & Hfirst)].
      { destruct (Hwish i Hi) as [|Hw]; [lia|]. rewrite H in Hroom by easy. now apply Hroom in Hw. }
      set (j := hd _ _) in *. clearbody j. pose proof (wish_is_item i j Hi Hj) as Hjm.
      pose proof (reaches_first_left D P i j Hi (legal_length _ _ _ Hlegal) Hj Hfirst) as Hcan.
      enough (D i = j) as -> by easy.
      assert (Hplaced : forall a, In a (i :: P) -> outcome_with (places L) G pi a < width L).
      { intros a ?%Hlegal%in_range. now apply (outcome_seats_all HG). }
      destruct (column_left (outcome_with (places L) G pi) P j) as (y & Hy & Ey & Hfree); [auto with datatypes|..].
      - fold D. eapply Nat.lt_le_trans; [|now apply HL]. apply Nat.min_glb_lt; [easy|].
        pose proof (load_within_reach (set D i j) (i :: P) j Hlegal) as H.
        destruct Hlegal as [[Hnew _]%NoDup_cons_iff _].
        rewrite load_set, Nat.eqb_refl in H by easy. apply H; [|easy].
        intros a [<-|]; [now rewrite set_same | rewrite set_other; [auto | congruence]].
      - rewrite <- (copies_taken _ _ _ _ _ _ Hd E) in Hfree.
        destruct (pick_with_first HG i P y Hi Hy Hfree) as (Hx & _ & Hrank).
        destruct (ranked_no_later (wishes U i) (D i) j Hj) as [|H]; [|easy|].
        + apply Nat.nlt_ge. unfold D, outcome_with. rewrite Ebefore, <- Ey.
          intros ?%(rankings_are_kept _ _ _ _ _ HL); lia.
        + rewrite (Hfirst _ H) in Hroom. now apply before_incl, Hroom in H.
    Qed.
  End Model.

  Theorem reduction_exact L G pi : models n m U L G -> (exists F, full_assignment F) ->
    optimal_with n (width L) (places L) G pi ->
    let F i := stands_for L (outcome_with (places L) G pi i) in best_assignment n m U F /\ played n m U pi F.
  Proof.
    intros HL [F0 HF0] [Hpi HM]. pose proof (decoded_is_best HL HM HF0) as H.
    split; [easy | apply (plays_the_same HL pi Hpi), H].
  Qed.
End Problem.
