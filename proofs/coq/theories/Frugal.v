(** A frugal learner asks at most n m (m + 1) / 2 queries, since each one finds something new. *)

From Seriatim Require Export Knowledge Inversions.

(** A finding (i, (x, y)) says that i took x over y or, if x = y, what x is worth to her. *)
Definition found (K : facts) '(i, (x, y)) : Prop :=
  exists e over, In (e, over) K /\ who e = i /\ took e = x /\ In y (x :: over).

Section Bound.
  Context {n m : nat} {G : instance} (HG : valid n m G).

  Definition findings : list (agent * (item * item)) := flat_map (fun i =>
    map (pair i) (map (fun x => (x, x)) (seq 0 m) ++ ranked_pairs (ranking G i))) (seq 0 n).

  Lemma findings_length : 2 * length findings = n * m * (m + 1).
  Proof.
    unfold findings. rewrite <- (seq_length n 0) at 2.
    assert (H : forall i, In i (seq 0 n) -> length (ranking G i) = m).
    { intros i ?%in_range. now apply orders_length, (valid_orders HG). }
    induction (seq 0 n) as [|i l IH]; [easy|]. cbn [flat_map length].
    rewrite app_length, map_length, app_length, map_length, seq_length.
    pose proof (ranked_pairs_length (ranking G i)) as E. rewrite H in E by now left.
    specialize (IH (fun k Hk => H k (or_intror Hk))). lia.
  Qed.

  Lemma found_in_findings K f : @true_facts n m G K -> found K f -> In f findings.
  Proof.
    destruct f as [i [x y]]. intros HK (e & over & (Hi & Hx & _ & Hover)%HK & <- & <- & Hy).
    apply in_flat_map. exists (who e). split; [now apply in_range|]. apply in_map, in_app_iff.
    destruct Hy as [<-|[Hy Hrank]%Hover]; [left | right].
    - now apply (in_map (fun x => (x, x))), in_range.
    - apply in_ranked_pairs; [now apply (orders_In m _ _ (valid_orders HG _ Hi)) | easy].
  Qed.

  Lemma plays_true L T : plays n L G T -> @true_facts n m G (shown m T).
  Proof. induction 1; [easy|]. rewrite shown_snoc. now apply (learn_true HG). Qed.

  Lemma found_is_sure K i x y : found K (i, (x, y)) -> (y =? x) || surely K i x y = true.
  Proof.
    intros (e & over & Hin & <- & <- & [<-|Hy%mem_In]); [now rewrite Nat.eqb_refl|].
    apply orb_true_iff. right. unfold surely. pose proof (seen_None K e over Hin).
    destruct (seen K _ _); [|easy]. apply existsb_exists. exists (e, over).
    now rewrite !Nat.eqb_refl, Hy.
  Qed.

  (** The answer to a query that cannot be foreseen holds a finding that is new. *)
  Lemma something_is_new K i P : @true_facts n m G K -> legal n i P ->
    foreseen m K i (taken G P) = None ->
    exists y, In y (without (taken G P) (seq 0 m)) /\ ~ found K (i, (pick G i P, y)).
  Proof.
    intros HK Hlegal Hunknown. set (free := without _ _). set (t := pick G i P).
    assert (Ht : In t free) by (apply in_without; rewrite in_range; now apply (pick_is_free HG)).
    unfold foreseen in Hunknown. destruct (derive m K i _) as [x|] eqn:E.
    - apply (derive_true HG HK) in E as ->; [|now apply legal_agent in Hlegal].
      exists t. split; [easy|]. intros (e & over & Hin%seen_None & Hi & Htook & _).
      now rewrite Hi, Htook in Hin.
    - destruct (forall_or_exists (fun y => (y =? t) || surely K i t y) free) as [H|(y & Hy & H)].
      + apply forallb_forall in H. pose proof (find_none _ _ E t Ht) as H'. fold free in H'. congruence.
      + exists y. split; [easy|]. intros ?%found_is_sure. congruence.
  Qed.

  Lemma one_finding_a_query L T : frugal m L -> plays n L G T ->
    exists W, length W = length T /\ NoDup W /\ forall f, In f W -> found (shown m T) f.
  Proof.
    intros HL. induction 1 as [|T i P HK%plays_true (W & Hlen & Hd & HW) Hask Hlegal].
    { exists []. repeat split; [constructor | easy]. }
    destruct (HL T i P Hask) as (gone & Hgone & Hunknown).
    pose proof (derive_along_true HG HK i P gone Hlegal Hgone) as ->.
    destruct (something_is_new _ i P HK Hlegal Hunknown) as (y & Hy%in_without & Hnew).
    exists ((i, (pick G i P, y)) :: W). rewrite app_length, shown_snoc. unfold learn.
    cbn [oracle after took length]. rewrite Hgone. repeat split; [lia | constructor; auto|].
    intros f [<-|Hf%HW].
    - eexists _, _. split; [now left|]. repeat split. simpl. rewrite in_without. simpl.
      destruct (Nat.eq_dec (pick G i P) y); tauto.
    - destruct f as [k [a b]], Hf as (e & over & ? & ?). exists e, over. auto with datatypes.
  Qed.

  Theorem frugal_bound L T : frugal m L -> plays n L G T -> 2 * length T <= n * m * (m + 1).
  Proof.
    intros HL HT. destruct (one_finding_a_query L T HL HT) as (W & <- & Hd & HW).
    rewrite <- findings_length. apply Nat.mul_le_mono_l, (NoDup_incl_length Hd).
    intros f Hf%HW. exact (found_in_findings _ f (plays_true L T HT) Hf).
  Qed.
End Bound.
