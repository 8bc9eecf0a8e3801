(** The invariant of Algorithm 1, and what one round does under it. *)

From Seriatim Require Export Rows Sequences.

Section Rounds.
  Variables (n m : nat) (G : instance).
  Hypothesis HG : valid n m G.

  Definition invariant (s : state) : Prop :=
    (forall i, i < n -> row_ok m (value G i) (ranking G i) (s i)) /\ exists M, known_matching n m s M.

  Definition changes_one_row (s s' : state) : Prop :=
    exists i r, i < n /\ row_step m (value G i) (ranking G i) (s i) r /\ s' = set s i r.

  Lemma before_seq i : i < n -> before i (seq 0 n) = seq 0 i.
  Proof.
    intros Hi. replace n with (i + S (n - S i)) by lia. rewrite seq_app. apply before_app.
    rewrite in_range. lia.
  Qed.

  Lemma start_row i : i < n -> exists f t,
    start m (oracle G) i = first_row m (value G i) f t /\ f < m /\ t < m /\ rank (ranking G i) f = 0.
  Proof.
    intros Hi. assert (Hm : 0 < m) by (destruct HG; lia). pose proof (valid_orders HG i Hi) as Hl.
    destruct (favourite_spec HG i [] _ Hi (nth_bound Hl 0 Hm) (fun H => H)) as (Hf & _ & Htop).
    rewrite (rank_nth Hl 0 Hm) in Htop. exists (favourite G i []), (pick G i (seq 0 i)).
    repeat split; [easy | | lia]. rewrite <- before_seq by easy.
    now apply (outcome_matching HG _ (orders_seq n)).
  Qed.

  Theorem start_invariant : invariant (start m (oracle G)).
  Proof.
    pose proof (outcome_matching HG _ (orders_seq n)) as HM. split.
    - intros i Hi. destruct (start_row i Hi) as (f & t & -> & ? & ? & ?).
      apply first_row_ok; auto using (valid_ranks HG).
    - exists (outcome G (seq 0 n)). split; [easy|]. intros i Hi. left. unfold outcome.
      now rewrite before_seq.
  Qed.

  Lemma change_is_monotone s s' : invariant s -> changes_one_row s s' -> forall i,
    incl (known (s i)) (known (s' i)) /\ forall j, (estimate (s' i) j <= estimate (s i) j)%Q.
  Proof.
    intros [Hs _] (a & r & Ha & Hstep & ->) i. unfold set. destruct (Nat.eqb_spec i a) as [->|].
    - apply (step_is_monotone _ _ _ _ _ (Hs a Ha) Hstep).
    - split; [easy | intros; lra].
  Qed.

  Lemma change_keeps_known s s' M : invariant s -> changes_one_row s s' ->
    known_matching n m s M -> known_matching n m s' M.
  Proof. intros Hs Hc [HM Hk]. split; [easy|]. intros i Hi. apply (change_is_monotone s s'); auto. Qed.

  Theorem change_keeps_invariant s s' : invariant s -> changes_one_row s s' -> invariant s'.
  Proof.
    intros Hs Hc. split; [|destruct (proj2 Hs); eauto using change_keeps_known].
    destruct Hs as [Hs _], Hc as (a & r & Ha & Hstep & ->). intros i Hi. unfold set.
    destruct (Nat.eqb_spec i a) as [->|]; [|auto]. eauto using step_keeps_ok, (valid_ranks HG).
  Qed.

  Section State.
    Variable s : state.
    Hypothesis Hs : invariant s.
    Let row_is_ok := proj1 Hs.

    Lemma proxy_valid : valid n m (proxy s).
    Proof.
      split; [apply HG|]. intros i Hi. split; [now apply row_is_ok|]. intros j Hj.
      apply (Qle_trans _ _ _ (valid_nonneg HG i j Hi Hj)). now apply row_is_ok.
    Qed.

    Lemma proxy_overestimates M : matching n m M -> (weight n G M <= weight n (proxy s) M)%Q.
    Proof. intros [HM _]. apply weight_le. intros i Hi. apply row_is_ok; auto. Qed.

    Lemma known_weight M : known_matching n m s M -> (weight n (proxy s) M == weight n G M)%Q.
    Proof. intros [_ HM]. apply weight_eq. intros i Hi. apply (ok_known _ _ _ _ (row_is_ok i Hi)); auto. Qed.

    Variable p : plan.
    Hypothesis Hp : solves n m s p.
    Let pi := sequence p.
    Let M' := outcome (proxy s) pi.
    Let Hpi : orders n pi := proj1 (proj1 Hp).

    Lemma upper_is_upper M : matching n m M -> (weight n G M <= upper n s p)%Q.
    Proof. intros HM. rewrite (proxy_overestimates M HM). now apply (proj1 Hp). Qed.

    Lemma lower_le_upper : (lower n s p <= upper n s p)%Q.
    Proof. apply (proj1 Hp), Hp. Qed.

    Lemma as_planned i : negb (mem (outcome G pi i) (known (s i)) && (outcome G pi i =? M' i)) = false ->
      In (M' i) (known (s i)) /\ outcome G pi i = M' i.
    Proof. rewrite negb_false_iff, andb_true_iff, mem_In, Nat.eqb_eq. now intros [? <-]. Qed.

    Lemma no_surprise : surprised (oracle G) s pi = None ->
      (welfare n G pi == upper n s p)%Q /\ (upper n s p == lower n s p)%Q.
    Proof.
      intros Hnone.
      assert (H : forall i, i < n -> In (M' i) (known (s i)) /\ outcome G pi i = M' i).
      { intros i Hi. now apply as_planned, (find_none _ _ Hnone), (orders_In n). }
      assert (HM : known_matching n m s M').
      { split; [apply (outcome_matching proxy_valid _ Hpi) | apply H]. }
      split.
      - change (upper n s p) with (weight n (proxy s) M'). rewrite (known_weight _ HM).
        apply weight_eq. now intros i [_ ->]%H.
      - apply Qle_antisym; [now apply Hp | apply lower_le_upper].
    Qed.

    Lemma same_items_gone i : surprised (oracle G) s pi = Some i ->
      i < n /\ taken G (before i pi) = taken (proxy s) (before i pi).
    Proof.
      intros Hi. assert (i < n) by (apply (orders_In n pi i Hpi), (find_some _ _ Hi)).
      split; [easy|]. rewrite !(taken_before _ n) by easy. f_equal. apply map_ext_in.
      intros k Hk. now apply as_planned, (find_first _ _ _ Hi).
    Qed.

    Lemma planned_item_free i : surprised (oracle G) s pi = Some i -> ~ In (M' i) (taken G (before i pi)).
    Proof. intros [Hi ->]%same_items_gone. now apply (pick_is_free proxy_valid), legal_before. Qed.

    Lemma surprise_is_a_step i : surprised (oracle G) s pi = Some i ->
      let t := outcome G pi i in
      exists c r, revise (s i) (M' i) t (value G i t) = Some (c, r) /\
                  row_step m (value G i) (ranking G i) (s i) r.
    Proof.
      intros Hsur t. destruct (same_items_gone i Hsur) as [Hi Egone].
      pose proof (legal_before n pi i Hpi Hi) as Hlegal.
      destruct (pick_is_free HG _ _ Hlegal) as [Ht Htfree].
      destruct (pick_is_free proxy_valid _ _ Hlegal) as [Hj Hjfree].
      apply find_some, proj2 in Hsur. change (negb (mem t (known (s i)) && (t =? M' i)) = true) in Hsur.
      unfold revise. destruct (mem_spec t (known (s i))) as [Hknown|]; simpl in *;
        [|eexists _, _; split; [easy | now apply step_C2]].
      apply negb_true_iff, Nat.eqb_neq in Hsur.
      assert (Htrue : rank (ranking G i) t < rank (ranking G i) (M' i)).
      { apply (favourite_beats (proj2 HG)); auto. now rewrite Egone. }
      assert (Hproxy : rank (order (s i)) (M' i) < rank (order (s i)) t).
      { apply (favourite_beats (proj2 proxy_valid)); auto. now rewrite <- Egone. }
      destruct (ok_known _ _ _ _ (row_is_ok i Hi) t Hknown) as [_ Eknown].
      pose proof (ranks_le (M' i) t (ok_ranks _ _ _ _ (row_is_ok i Hi)) Hj Ht (Nat.lt_le_incl _ _ Hproxy)).
      destruct (below_spec (value G i t) (estimate (s i) (M' i))).
      - eexists _, _. split; [easy | now apply step_C3].
      - destruct (Qeq_spec (value G i t) (estimate (s i) (M' i))); [|lra].
        eexists _, _. split; [easy|]. apply step_C4; try easy. lra.
    Qed.

    Lemma queries_asking (f : agent -> entry) l : queries (map (fun i => Asked (f i)) l) = length l.
    Proof. unfold queries, count. induction l; simpl; auto. Qed.

    Theorem round_spec :
      match round n m (oracle G) s p with
      | (log, Exit) => queries log = n /\ optimal n m G pi
      | (log, Next s') => queries log <= 2 * n /\ changes_one_row s s'
      | (_, Stuck) => False
      end.
    Proof.
      unfold round. fold pi. change (sum _ (seq 0 n)) with (welfare n G pi).
      set (log := _ :: map _ pi).
      assert (Hlog : queries log = n).
      { rewrite <- (orders_length n pi Hpi). apply (queries_asking (fun i => oracle G i (before i pi))). }
      destruct (_ && _) eqn:Hexit.
      - apply andb_true_iff in Hexit as [E%Qeq_bool_iff _]. repeat split; try easy.
        intros M HM. rewrite E. now apply upper_is_upper.
      - destruct (surprised (oracle G) s pi) as [i|] eqn:Hsur.
        + destruct (surprise_is_a_step i Hsur) as (c & r & E & Hstep), (same_items_gone i Hsur) as [Hi _].
          change (revise _ _ _ _) with (revise (s i) (M' i) (outcome G pi i) (value G i (outcome G pi i))).
          rewrite E. split; [|now exists i, r].
          pose proof (legal_length _ _ _ (legal_before n pi i Hpi Hi)).
          unfold queries. rewrite !count_app. fold queries.
          rewrite Hlog, queries_asking, app_length. cbn. lia.
        + apply no_surprise in Hsur as [E1%Qeq_bool_iff E2%Qeq_bool_iff]. now rewrite E1, E2 in Hexit.
    Qed.
  End State.

  Corollary follows_changes s s' : invariant s -> follows n m (oracle G) s' s -> changes_one_row s s'.
  Proof. intros Hs (p & more & Hp & E). pose proof (round_spec s Hs p Hp) as H. now rewrite E in H. Qed.
End Rounds.
