(** A frugal learner asks at most n m (m + 1) / 2 queries, since each one finds something new. *)

From Seriatim Require Export Knowledge Inversions.

(** A finding (i, (x, y)) says that i took x over y or, if x = y, what x is worth to her. *)
Definition found (K : facts) '(i, (x, y)) : Prop := exists v, showed K i x v y.

Lemma frugal_snoc m seats T e : frugal_transcript m seats (T ++ [e]) <->
  frugal_transcript m seats T /\ frugal_query m seats (shown m seats T) (who e) (after e) = true.
Proof.
  split.
  - intros H. split; [|now apply (H T e [])]. intros early x late ->. apply (H _ _ (late ++ [e])).
    now rewrite <- app_assoc.
  - intros [HT He] early x late. destruct late as [|y late _] using rev_ind.
    + now intros [<- <-]%app_inj_tail.
    + rewrite app_comm_cons, app_assoc. now intros [?%HT _]%app_inj_tail.
Qed.

Section Bound.
  Context {n m : nat} {seats : item -> nat} {G : instance} (HG : valid_with n m seats G).
  Let rows := proj2 HG.

  Definition findings : list (agent * (item * item)) := flat_map (fun i =>
    map (pair i) (map (fun x => (x, x)) (seq 0 m) ++ ranked_pairs (ranking G i))) (seq 0 n).

  Lemma findings_length : 2 * length findings = n * m * (m + 1).
  Proof.
    unfold findings. rewrite <- (seq_length n 0) at 2.
    assert (H : forall i, In i (seq 0 n) -> length (ranking G i) = m).
    { intros i ?%in_range. now apply orders_length, (row_orders rows). }
    induction (seq 0 n) as [|i l IH]; [easy|]. cbn [flat_map length].
    rewrite app_length, map_length, app_length, map_length, seq_length.
    pose proof (ranked_pairs_length (ranking G i)) as E. rewrite H in E by now left.
    specialize (IH (fun k Hk => H k (or_intror Hk))). lia.
  Qed.

  Lemma found_in_findings K f : true_facts n m G K -> found K f -> In f findings.
  Proof.
    destruct f as [i [x y]]. intros HK (v & (Hi & Hx & Hy & _ & Hrank)%HK).
    apply in_flat_map. exists i. split; [now apply in_range|]. apply in_map, in_app_iff.
    destruct (Nat.eq_dec x y) as [<-|]; [left | right].
    - now apply (in_map (fun x => (x, x))), in_range.
    - apply in_ranked_pairs; [now apply (orders_In m _ _ (row_orders rows _ Hi))|].
      pose proof (rank_inj (row_orders rows _ Hi) x y Hx Hy). lia.
  Qed.

  (** An answer that cannot be derived holds a finding that is new. *)
  Lemma something_is_new K i gone t : t < m -> ~ In t gone -> derive m K i gone = None ->
    exists y, In y (without gone (seq 0 m)) /\ ~ found K (i, (t, y)).
  Proof.
    intros Hm Hfree E. assert (Ht : In t (without gone (seq 0 m))) by now rewrite in_without, in_range.
    apply find_none with (x := t) in E; [|easy]. destruct (seen K i t) as [v|] eqn:Hv; simpl in E.
    - destruct (forall_or_exists (fun y => (y =? t) || surely K i t y) (without gone (seq 0 m)))
        as [H%forallb_forall|(y & Hy & H)]; [congruence|].
      exists y. split; [easy|]. intros [w ?]. apply not_true_iff_false in H. apply H, (sure_iff _ _ _ _ _ Hv). eauto.
    - exists t. split; [easy|]. intros (w & [? ?]%showed_seen). congruence.
  Qed.

  Lemma one_finding_a_query T : Forall (honest n seats G) T -> frugal_transcript m seats T ->
    exists W, length W = length T /\ NoDup W /\ forall f, In f W -> found (shown m seats T) f.
  Proof.
    induction T as [|e T IH] using rev_ind; [exists []; repeat split; [constructor | easy]|].
    intros [HT (Hlegal & Htook & _)%Forall_inv]%Forall_app [(W & Hlen & Hd & HW)%IH He]%frugal_snoc; [|easy].
    rewrite app_length, shown_snoc. unfold learn, frugal_query in *.
    destruct (derive_along _ _ _ _ _) as [picks whole] eqn:E, (derive _ _ _ _) eqn:Hunknown; [easy|]. subst whole.
    apply (derive_along_true HG (shown_true HG T HT)) in E as ->.
    destruct (pick_with_free HG _ _ Hlegal) as [Hm Hfree%(not_full HG)]; [|easy]. rewrite <- Htook in *.
    destruct (something_is_new _ _ _ _ Hm Hfree Hunknown) as (y & Hy%in_without & Hnew).
    exists ((who e, (took e, y)) :: W). repeat split; [simpl; lia | constructor; auto|].
    intros [k [a b]] [[= <- <- <-]|[v ?]%HW]; eexists; apply showed_cons; [left | eauto].
    repeat split. cbn [In]. rewrite in_without. simpl. destruct (Nat.eq_dec (took e) y); tauto.
  Qed.

  Theorem frugal_transcript_bound T : Forall (honest n seats G) T -> frugal_transcript m seats T ->
    2 * length T <= n * m * (m + 1).
  Proof.
    intros HT Hfrugal. destruct (one_finding_a_query T HT Hfrugal) as (W & <- & Hd & HW).
    rewrite <- findings_length. apply Nat.mul_le_mono_l, (NoDup_incl_length Hd).
    intros f Hf%HW. exact (found_in_findings _ f (shown_true HG T HT) Hf).
  Qed.
End Bound.

Lemma plays_honest n L G T : plays n L G T -> Forall (honest n single G) T.
Proof.
  induction 1; [easy|]. apply Forall_app. split; [easy|]. constructor; [|easy].
  split; [easy|]. split; [symmetry; apply pick_single | easy].
Qed.

Theorem frugal_bound {n m G} (HG : valid n m G) L T : frugal m L -> plays n L G T -> 2 * length T <= n * m * (m + 1).
Proof.
  intros HL HT. apply (frugal_transcript_bound (proj2 (valid_single n m G) HG)); [now apply plays_honest in HT|].
  induction HT; [now intros [] | apply frugal_snoc; auto].
Qed.
