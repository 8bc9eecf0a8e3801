(** How many rounds can change one agent's row: at most (m - 1)^2. Three counts make up her budget.
    None of them ever rises, and C2, C3 and C4 lower the first, the second and the third. *)

From Seriatim Require Export Rows Inversions.

Section Budget.
  Variables (m : nat) (w : item -> Q) (l : list item).
  Hypothesis truth : ranks m w l.

  Definition unlearnt (r : row) (j : item) : bool := negb (mem j (known r)).
  (** j's estimate exceeds the value of the better item x. *)
  Definition inflated (r : row) '(x, j) : bool := (rank l x <? rank l j) && below (w x) (estimate r j).
  Definition budget (r : row) : nat :=
    count (unlearnt r) (seq 0 m) + count (inflated r) (pairs m) +
    count (unsettled (unlearnt r) l (order r)) (pairs m).

  Lemma unlearnt_iff r j : unlearnt r j = true <-> ~ In j (known r).
  Proof. unfold unlearnt. now destruct (mem_spec j (known r)). Qed.

  Lemma inflated_iff r x j : inflated r (x, j) = true <-> rank l x < rank l j /\ (w x < estimate r j)%Q.
  Proof. unfold inflated. now rewrite andb_true_iff, Nat.ltb_lt, below_lt. Qed.

  (** The favourite is known and ranked first, so it is in none of the three counts. *)
  Theorem first_budget f t : f < m -> t < m -> rank l f = 0 -> budget (first_row m w f t) <= (m - 1) ^ 2.
  Proof.
    intros Hf Ht Htop. pose proof (first_row_ok m w l truth f t Hf Ht Htop) as Hr.
    pose proof (favourite_stays_first m w f t Hf Ht) as Hfirst.
    assert (Hknown : In f (known (first_row m w f t))) by (simpl; auto).
    remember (first_row m w f t) as r eqn:E. clear E.
    assert (Hrest : forall x, x < m -> x = f \/ 0 < rank l x).
    { intros x Hx. pose proof (rank_inj (proj1 truth) x f Hx Hf). lia. }
    assert (H1 : count (unlearnt r) (seq 0 m) < count (fun _ => true) (seq 0 m)).
    { apply (count_lt _ _ _ f); [now apply in_range | now rewrite unlearnt_iff | easy..]. }
    assert (H2 : 2 * count (inflated r) (pairs m) + (m - 1) <= (m - 1) * (m - 1)).
    { apply (count_lower_pairs m l _ (proj1 truth)). intros x y [->|]%Hrest Hy []%inflated_iff; [|easy].
      destruct (ok_source _ _ _ r Hr y Hy) as (z & [Hz _]%(ok_known _ _ _ r Hr) & ?).
      assert (w z <= w f)%Q by (apply (ranks_le f z truth); lia). lra. }
    assert (H3 : 2 * count (unsettled (unlearnt r) l (order r)) (pairs m) + (m - 1) <= (m - 1) * (m - 1)).
    { apply (count_lower_pairs m l _ (proj1 truth)).
      intros x y [->|]%Hrest _ [? [?%unlearnt_iff|]]%unsettled_iff; easy || lia. }
    pose proof (count_within (fun _ => true) _ _ (seq_NoDup m 0) (fun _ H _ => H)) as Hall.
    rewrite seq_length in Hall. unfold budget. rewrite Nat.pow_2_r. lia.
  Qed.

  (** Lowering an unknown item moves it down only, and its pairs with worse items count anyway. *)
  Lemma lowering_spends r j v k : row_ok m w l r -> row_step m w l r (reweigh r j v k) ->
    j < m -> ~ In j (known r) ->
    In j k \/ (exists x, x < m /\ inflated r (x, j) = true /\ (v <= w x)%Q) ->
    budget (reweigh r j v k) < budget r.
  Proof.
    intros Hr [Hknown Hlower]%(step_is_monotone _ _ _ _ _ Hr) Hj Hnew Hprogress.
    set (r' := reweigh r j v k) in *. destruct (ok_ranks _ _ _ r Hr) as [Ho Hranks].
    assert (H1 : forall x, In x (seq 0 m) -> unlearnt r' x = true -> unlearnt r x = true).
    { intros x _. rewrite !unlearnt_iff. auto. }
    assert (H2 : forall xy, In xy (pairs m) -> inflated r' xy = true -> inflated r xy = true).
    { intros [x y] _. rewrite !inflated_iff. intros []. specialize (Hlower y). split; [easy | lra]. }
    assert (H3 : count (unsettled (unlearnt r') l (order r')) (pairs m) <=
                 count (unsettled (unlearnt r) l (order r)) (pairs m)).
    { apply count_le. intros [x y] [Hx Hy]%in_pairs. rewrite !unsettled_iff, !unlearnt_iff.
      intros [Htrue Hcase]. split; [easy|]. destruct (Nat.eq_dec x j) as [->|Hne]; [now left|].
      destruct Hcase as [|[Hlt|[]]%(sort_is_stable m)]; auto. right. apply Hranks; [easy.. |].
      rewrite set_other in Hlt by easy. exact (Qlt_le_trans _ _ _ Hlt (Hlower y)). }
    pose proof (count_le _ _ _ H1). pose proof (count_le _ _ _ H2). unfold budget.
    destruct Hprogress as [Hlearnt|(x & Hx & Hinflated & Hv)].
    - apply (count_lt _ _ _ j) in H1; [lia | now apply in_range | now rewrite unlearnt_iff..].
    - apply (count_lt _ _ _ (x, j)) in H2; [lia | now apply in_pairs | | easy].
      rewrite inflated_iff. simpl. rewrite set_same. intros []. lra.
  Qed.

  Theorem step_spends_budget r r' : row_ok m w l r -> row_step m w l r r' -> budget r' < budget r.
  Proof.
    intros Hr Hstep. pose proof Hstep as H.
    destruct H as [t Ht Hnew | t j Hj Ht Hrank Hlt | t j Ht Hj Htrue Hproxy _].
    - apply lowering_spends; auto with datatypes.
    - destruct (lowered_edge_is_unknown m w l truth r t j); try easy.
      apply lowering_spends; try easy. right. exists t. rewrite inflated_iff.
      destruct (ok_known _ _ _ r Hr t Ht). auto with qarith.
    - apply Nat.add_lt_mono_l, (swap_settles (unlearnt r)); try easy; [now apply Hr|].
      apply not_true_is_false. now rewrite unlearnt_iff.
  Qed.
End Budget.
