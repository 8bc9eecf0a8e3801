(** What agents pick when they act in sequence. *)

From Seriatim Require Export Rankings.

Lemma first_free gone l y : In y (without gone l) ->
  let x := hd 0 (without gone l) in In x (without gone l) /\ rank l x <= rank l y.
Proof.
  induction l as [|z l IH]; [easy|]. simpl. rewrite !rank_cons.
  destruct (mem_spec z gone) as [Hz|]; simpl; [|rewrite Nat.eqb_refl; auto with arith].
  intros Hy. destruct (IH Hy) as [Hx Hle]. split; [easy|].
  apply in_without in Hy. destruct (Nat.eqb_spec z y); [now subst|]. destruct (z =? _); lia.
Qed.

Lemma taken_snoc G P i : taken G (P ++ [i]) = pick G i P :: taken G P.
Proof. unfold taken. now rewrite fold_left_app. Qed.

Lemma taken_length G P : length (taken G P) = length P.
Proof. induction P using rev_ind; [easy|]. rewrite taken_snoc, app_length. simpl. lia. Qed.

Lemma taken_outcome G pi P R : NoDup pi -> pi = P ++ R -> taken G P = rev (map (outcome G pi) P).
Proof.
  intros Hpi. revert R. induction P as [|i P IH] using rev_ind; intros R E; [easy|].
  rewrite <- app_assoc in E. simpl in E.
  rewrite taken_snoc, map_app, rev_app_distr, <- (IH _ E). simpl. f_equal.
  unfold outcome. subst pi. rewrite before_app; [easy|].
  apply NoDup_remove_2 in Hpi. auto with datatypes.
Qed.

Lemma taken_before G n pi i : orders n pi -> i < n ->
  taken G (before i pi) = rev (map (outcome G pi) (before i pi)).
Proof.
  intros Hpi Hi. destruct (before_split i pi) as [R E]; [now apply (orders_In n)|].
  exact (taken_outcome G pi _ _ (orders_NoDup n pi Hpi) E).
Qed.

Lemma legal_length n i P : legal n i P -> length P < n.
Proof.
  intros [Hd Hn]. rewrite <- (seq_length n 0). apply (NoDup_incl_length Hd).
  intros k ?%Hn. now apply in_range.
Qed.

Lemma legal_prefix n pi P i R : orders n pi -> pi = P ++ i :: R -> legal n i P.
Proof.
  intros Hpi ->. unfold orders in Hpi. rewrite <- Permutation_middle, app_comm_cons in Hpi. split.
  - now apply orders_NoDup, NoDup_app_iff in Hpi.
  - intros k Hk. apply (orders_In n _ k Hpi). auto with datatypes.
Qed.

Lemma legal_before n pi i : orders n pi -> i < n -> legal n i (before i pi).
Proof.
  intros Hpi Hi. destruct (before_split i pi) as [R E]; [now apply (orders_In n)|].
  exact (legal_prefix n pi _ i R Hpi E).
Qed.

Lemma legal_agent n i P : legal n i P -> i < n.
Proof. intros [_ H]. apply H. now left. Qed.

Lemma matching_iff n m M : matching n m M <->
  (forall i, i < n -> M i < m) /\ NoDup (map M (seq 0 n)).
Proof. rewrite NoDup_map_iff by apply seq_NoDup. now setoid_rewrite in_range. Qed.

Lemma weight_le n G H M N : (forall i, i < n -> (value G i (M i) <= value H i (N i))%Q) ->
  (weight n G M <= weight n H N)%Q.
Proof. intros Hle. apply sum_le. intros i ?%in_range. auto. Qed.

Lemma weight_eq n G H M N : (forall i, i < n -> (value G i (M i) == value H i (N i))%Q) ->
  (weight n G M == weight n H N)%Q.
Proof. intros Heq. apply sum_eq. intros i ?%in_range. auto. Qed.

Section Rows.
  Context {n m : nat} {G : instance} (HG : valid_rows n m G).

  Lemma row_ranks i : i < n -> ranks m (value G i) (ranking G i).
  Proof. apply HG. Qed.

  Lemma row_orders i : i < n -> orders m (ranking G i).
  Proof. apply row_ranks. Qed.

  Lemma row_nonneg i j : i < n -> j < m -> (0 <= value G i j)%Q.
  Proof. intros Hi. now apply HG. Qed.

  Lemma favourite_first i gone y : i < n -> y < m -> ~ In y gone ->
    let x := favourite G i gone in
    x < m /\ ~ In x gone /\ rank (ranking G i) x <= rank (ranking G i) y.
  Proof.
    intros Hi Hy Hfree. pose proof (first_free gone (ranking G i) y) as H. simpl in H.
    rewrite !in_without, !(orders_In m _ _ (row_orders i Hi)) in H. simpl. unfold favourite. tauto.
  Qed.

  Lemma favourite_beats i gone y : i < n -> y < m -> ~ In y gone -> y <> favourite G i gone ->
    rank (ranking G i) (favourite G i gone) < rank (ranking G i) y.
  Proof.
    intros Hi Hy Hfree Hne. destruct (favourite_first i gone y Hi Hy Hfree) as (Hx & _ & Hle).
    pose proof (rank_inj (row_orders i Hi) _ _ Hx Hy). lia.
  Qed.
End Rows.

Section Valid.
  Context {n m : nat} {G : instance} (HG : valid n m G).

  Definition valid_ranks := row_ranks (proj2 HG).
  Definition valid_orders := row_orders (proj2 HG).
  Definition valid_nonneg := row_nonneg (proj2 HG).
  Definition favourite_spec := favourite_first (proj2 HG).

  Lemma pick_is_free i P : legal n i P -> pick G i P < m /\ ~ In (pick G i P) (taken G P).
  Proof.
    intros Hq. destruct (incl_or_missing (seq 0 m) (taken G P)) as [H|(y & Hy%in_range & Hfree)].
    - apply (NoDup_incl_length (seq_NoDup m 0)) in H. rewrite seq_length, taken_length in H.
      apply legal_length in Hq. destruct HG. lia.
    - now destruct (favourite_spec i (taken G P) y (legal_agent _ _ _ Hq) Hy Hfree) as (? & ? & _).
  Qed.

  Lemma outcome_matching pi : orders n pi -> matching n m (outcome G pi).
  Proof.
    intros Hpi. apply matching_iff. split.
    - intros i Hi. now apply pick_is_free, legal_before.
    - assert (H : forall P R, pi = P ++ R -> NoDup (taken G P)).
      { induction P as [|i P IH] using rev_ind; intros R E; [constructor|].
        rewrite <- app_assoc in E. rewrite taken_snoc. constructor; [|eauto].
        apply pick_is_free, (legal_prefix n pi P i R Hpi E). }
      specialize (H pi [] (app_nil_end pi)).
      rewrite (taken_outcome G pi pi [] (orders_NoDup n pi Hpi) (app_nil_end pi)) in H.
      rewrite <- Permutation_rev in H. now apply (Permutation_NoDup (Permutation_map _ Hpi)).
  Qed.
End Valid.
