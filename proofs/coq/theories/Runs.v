(** Whole runs of Algorithm 1: the potential, termination and the number of queries. *)

From Seriatim Require Export Search Rounds Budget Algorithm1.

Section Runs.
  Variables (n m : nat) (G : instance).
  Hypothesis HG : valid n m G.
  Notation invariant := (invariant n m G).
  Notation changes_one_row := (changes_one_row n m G).
  Notation reaches := (reaches n m (oracle G)).
  Notation follows := (follows n m (oracle G)).
  Notation finishes := (finishes n m (oracle G)).

  Lemma follows_invariant s s' : invariant s -> follows s' s -> invariant s'.
  Proof. eauto using change_keeps_invariant, follows_changes. Qed.

  Lemma reaches_invariant log s : reaches log s -> invariant s.
  Proof.
    induction 1 as [|log s p more s' _ IH Hp E]; [now apply start_invariant|].
    apply (follows_invariant s s' IH). now exists p, more.
  Qed.

  Lemma solver_solves s : invariant s -> solves n m s (exhaustive_solver n m s).
  Proof. intros Hs. apply exhaustive_solver_solves; [now apply (proxy_valid n m G) | apply Hs]. Qed.

  (** ** Comparing two states that differ in one row *)

  Section OneRow.
    Variables (s : state) (a : agent) (r : row).
    Hypothesis Ha : a < n.

    Lemma total_set_lt (f : agent -> row -> nat) : f a r < f a (s a) ->
      total (fun i => f i (set s a r i)) (seq 0 n) < total (fun i => f i (s i)) (seq 0 n).
    Proof.
      intros H. apply (total_lt _ _ _ a); [now apply in_range | now rewrite set_same|].
      intros i _. unfold set. destruct (Nat.eqb_spec i a) as [->|]; lia.
    Qed.

    Lemma same_unknown : known r = known (s a) -> unknown n m (set s a r) = unknown n m s.
    Proof.
      intros E. apply total_eq. intros i _. unfold set.
      destruct (Nat.eqb_spec i a) as [->|]; now rewrite ?E.
    Qed.
  End OneRow.

  Theorem change_lowers_potential s s' : invariant s -> changes_one_row s s' ->
    unknown n m s' < unknown n m s \/ unknown n m s' = unknown n m s /\
    ((excess n m G s' < excess n m G s)%Q \/ (excess n m G s' == excess n m G s)%Q /\
     inversions n m G s' < inversions n m G s).
  Proof.
    intros Hs Hc. pose proof (fun i => proj2 (change_is_monotone n m G s s' Hs Hc i)) as Hlower.
    destruct Hc as (a & r & Ha & [t Ht Hnew | t j Hj _ _ Hlt | t j Ht Hj Htrue Hproxy _] & E).
    - left. subst s'.
      apply (total_set_lt s a _ Ha (fun _ r => count (fun j => negb (mem j (known r))) (seq 0 m))).
      apply (count_lt _ _ _ t); simpl.
      + now apply in_range.
      + now rewrite Nat.eqb_refl.
      + now destruct (mem_spec t (known (s a))).
      + intros x _. now destruct (x =? t).
    - right. split; [subst s'; now apply same_unknown | left].
      apply (sum_lt _ _ _ a); [now apply in_range | apply (sum_lt _ _ _ j) | intros i _; apply sum_le].
      + now apply in_range.
      + subst s'. rewrite set_same. simpl. rewrite set_same. lra.
      + intros x _. specialize (Hlower a x). lra.
      + intros x _. specialize (Hlower i x). lra.
    - right. subst s'. split; [now apply same_unknown | right]. split.
      + apply sum_eq. intros i _. unfold set. now destruct (Nat.eqb_spec i a) as [->|].
      + apply (total_set_lt s a _ Ha (fun i r => count (inverted (ranking G i) (order r)) (pairs m))).
        apply (swap_settles (fun _ => false)); try easy. now apply (proj1 Hs a Ha).
  Qed.

  Theorem change_tightens_bounds s s' p p' : invariant s -> changes_one_row s s' ->
    solves n m s p -> solves n m s' p' ->
    (upper n s' p' <= upper n s p)%Q /\ (lower n s p <= lower n s' p')%Q.
  Proof.
    intros Hs Hc ([_ Hupper] & Hknown & _) ([Hpi _] & _ & Hlower).
    pose proof (change_keeps_invariant n m G HG s s' Hs Hc) as Hs'. split.
    - eapply Qle_trans; [|apply Hupper, (outcome_matching (proxy_valid n m G HG s' Hs') _ Hpi)].
      apply weight_le. intros i _. now apply (change_is_monotone n m G s s').
    - pose proof (change_keeps_known n m G s s' _ Hs Hc Hknown) as Hknown'. unfold lower.
      rewrite (known_weight n m G s Hs _ Hknown), <- (known_weight n m G s' Hs' _ Hknown'). auto.
  Qed.

  (** ** Counting rounds *)

  Definition rounds_left (s : state) := total (fun i => budget m (value G i) (ranking G i) (s i)) (seq 0 n).

  Lemma change_uses_a_round s s' : invariant s -> changes_one_row s s' -> rounds_left s' < rounds_left s.
  Proof.
    intros [Hs _] (a & r & Ha & Hstep & ->).
    apply (total_set_lt s a r Ha (fun i => budget m (value G i) (ranking G i))).
    apply step_spends_budget; auto using (valid_ranks HG).
  Qed.

  Lemma terminates s : invariant s -> Acc follows s.
  Proof.
    induction s as [s IH] using (well_founded_ind (well_founded_ltof _ rounds_left)).
    intros Hs. constructor. intros s' Hnext. apply IH; [|now apply (follows_invariant s)].
    now apply change_uses_a_round, follows_changes.
  Qed.

  Theorem some_run_finishes : exists log pi, finishes log pi.
  Proof.
    pose proof (reaches_start n m (oracle G)) as Hreach. revert Hreach. generalize (opening n m (oracle G)).
    induction (terminates _ (start_invariant n m G HG)) as [s _ IH]. intros log Hreach.
    pose proof (reaches_invariant _ _ Hreach) as Hs. pose proof (solver_solves s Hs) as Hp.
    set (p := exhaustive_solver n m s) in *. pose proof (round_spec n m G HG s Hs p Hp) as H.
    destruct (round n m (oracle G) s p) as [more [|s'|]] eqn:E; [| |easy].
    - now exists (log ++ more), (sequence p), log, s, p, more.
    - apply (IH s') with (log ++ more); [now exists p, more | now apply (reaches_next _ _ _ log s p)].
  Qed.

  Lemma queries_so_far log s : reaches log s ->
    queries log + 2 * n * rounds_left s <= 2 * n ^ 2 * (m - 1) ^ 2 + 2 * n - 1.
  Proof.
    induction 1 as [|log s p more s' Hs%reaches_invariant IH Hp E].
    - unfold opening, queries. rewrite !count_app. fold queries.
      rewrite !queries_asking, !seq_length. change (queries [_]) with 0.
      assert (H : rounds_left (start m (oracle G)) <= length (seq 0 n) * (m - 1) ^ 2).
      { apply total_bound. intros i Hi%in_range.
        destruct (start_row n m G HG i Hi) as (f & t & -> & ? & ? & ?).
        apply first_budget; auto using (valid_ranks HG). }
      rewrite seq_length in H. apply (Nat.mul_le_mono_l _ _ n) in H. rewrite (Nat.pow_2_r n).
      generalize dependent ((m - 1) ^ 2). destruct HG. lia.
    - pose proof (round_spec n m G HG s Hs p Hp) as H. rewrite E in H.
      destruct H as [Hmore Hless%(change_uses_a_round _ _ Hs)].
      apply (Nat.mul_le_mono_l _ _ (2 * n)) in Hless.
      unfold queries. rewrite count_app. fold queries. rewrite <- IH. lia.
  Qed.

  Theorem finished log pi : finishes log pi ->
    optimal n m G pi /\ queries log <= 2 * n ^ 2 * (m - 1) ^ 2 + 3 * n - 1.
  Proof.
    intros (early & s & p & last & Hreach & Hp & E & -> & ->).
    pose proof (round_spec n m G HG s (reaches_invariant _ _ Hreach) p Hp) as H. rewrite E in H.
    split; [easy|]. apply queries_so_far in Hreach. unfold queries. rewrite count_app. fold queries.
    generalize dependent (2 * n ^ 2 * (m - 1) ^ 2). destruct H, HG. lia.
  Qed.

  Lemma square_bound : 2 * n ^ 2 * (n - 1) ^ 2 <= n ^ 5 - n ^ 3 /\ (2 <= n -> 3 * n <= n ^ 3 <= n ^ 5).
  Proof.
    split; [|intros H; split; [|apply Nat.pow_le_mono_r; lia]].
    - apply Nat.le_add_le_sub_r. destruct n as [|k]; [easy|]. replace (S k - 1) with k by lia.
      replace (S k ^ 5) with (2 * S k ^ 2 * k ^ 2 + S k ^ 3 + S k ^ 2 * k * (k ^ 2 + k + 2))
        by (cbn [Nat.pow]; ring).
      apply Nat.le_add_r.
    - pose proof (Nat.mul_le_mono _ _ _ _ H H) as Hsquare. apply (Nat.mul_le_mono_l _ _ n) in Hsquare.
      simpl. lia.
  Qed.

  Theorem algorithm_1_holds : algorithm_1 n m G.
  Proof.
    split.
    - intros log s i j [Hs _]%reaches_invariant [_ Hover Hknown Hsource _]%Hs Hj.
      repeat split; auto. apply Hknown.
    - intros log s Hs%reaches_invariant. now apply (proxy_valid n m G).
    - exists (exhaustive_solver n m). eauto using solver_solves, reaches_invariant.
    - intros log s p Hs%reaches_invariant Hp. repeat split.
      + now apply (lower_le_upper n m).
      + apply (upper_is_upper n m G s Hs p Hp), (outcome_matching HG), Hp.
      + pose proof (round_spec n m G HG s Hs p Hp). now destruct (round _ _ _ _ _) as [? []].
    - intros log s p i Hs%reaches_invariant. intros Hp. now apply (planned_item_free n m).
    - intros log s s' Hs%reaches_invariant ?. now apply change_lowers_potential, follows_changes.
    - intros log s s' p p' Hs%reaches_invariant ?. now apply change_tightens_bounds, follows_changes.
    - now apply terminates, start_invariant.
    - apply finished.
    - apply finished.
    - intros log pi E [_ H]%finished. destruct square_bound as [Hsquare Hlarge].
      rewrite E in H. split; [lia|]. intros ?%Hlarge. lia.
  Qed.
End Runs.
