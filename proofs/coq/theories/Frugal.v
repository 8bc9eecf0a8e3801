(** A frugal learner asks at most n m (m + 1) / 2 queries, and a correct one exists. *)

From Seriatim Require Export Knowledge Inversions Search.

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

(** ** The learner that asks whatever is frugal to ask, and then knows the welfare of every sequence *)

Definition askable m K '(i, P) : bool :=
  let (gone, whole) := derive_along m K [] P in whole && if foreseen m K i gone then false else true.
Definition all_queries n := flat_map (fun pi => map (fun i => (i, before i pi)) (seq 0 n)) (sequences n).
Definition thorough n m : learner := fun T =>
  match find (askable m (shown m T)) (all_queries n) with
  | Some (i, P) => Ask i P
  | None => Output (best_sequence n (derived_welfare n m (shown m T)))
  end.

Lemma in_all_queries n i P :
  In (i, P) (all_queries n) <-> exists pi, orders n pi /\ i < n /\ P = before i pi.
Proof.
  unfold all_queries. rewrite in_flat_map. setoid_rewrite in_sequences. setoid_rewrite in_map_iff.
  setoid_rewrite in_range. split.
  - intros (pi & ? & k & [= <- <-] & ?). eauto.
  - intros (pi & ? & ? & ->). eauto.
Qed.

Lemma thorough_asks n m T i P : thorough n m T = Ask i P ->
  legal n i P /\ askable m (shown m T) (i, P) = true.
Proof.
  unfold thorough. destruct (find _ _) as [[k R]|] eqn:E; [|easy]. intros [= -> ->].
  apply find_some in E as [(pi & ? & ? & ->)%in_all_queries ?]. auto using legal_before.
Qed.

Theorem thorough_frugal n m : frugal m (thorough n m).
Proof.
  intros T i P [_ H]%thorough_asks. unfold askable in H.
  destruct (derive_along _ _ _ P) as [gone []]; [|easy]. exists gone. now destruct (foreseen _ _ _ _).
Qed.

Lemma derive_along_app m K P R : forall start gone, derive_along m K start P = (gone, true) ->
  derive_along m K start (P ++ R) = derive_along m K gone R.
Proof. induction P as [|i P IH]; simpl; intros start gone; [congruence|]. destruct (derive _ _ _ _); [auto | easy]. Qed.

Lemma nothing_left_to_ask n m K pi : find (askable m K) (all_queries n) = None -> orders n pi ->
  derivable n m K pi = true.
Proof.
  intros Hnone Hpi.
  assert (Hnext : forall i gone, i < n -> derive_along m K [] (before i pi) = (gone, true) ->
                                 foreseen m K i gone <> None).
  { intros i gone Hi Hgone E. apply find_none with (x := (i, before i pi)) in Hnone.
    - unfold askable in Hnone. now rewrite Hgone, E in Hnone.
    - apply in_all_queries. eauto. }
  assert (Hwhole : forall P R, pi = P ++ R -> exists gone, derive_along m K [] P = (gone, true)).
  { induction P as [|i P IH] using rev_ind; intros R E; [now exists []|]. rewrite <- app_assoc in E.
    destruct (IH _ E) as [gone Hgone]. rewrite (derive_along_app _ _ _ _ _ _ Hgone).
    pose proof (legal_prefix n pi P i R Hpi E) as Hlegal.
    specialize (Hnext i gone (legal_agent _ _ _ Hlegal)). unfold foreseen in Hnext.
    rewrite E in Hnext. simpl in *. rewrite before_app in Hnext by now destruct Hlegal as [?%NoDup_cons_iff _].
    destruct (derive m K i gone); [eauto | tauto]. }
  apply all_below. intros i Hi. destruct (before_split i pi) as [R [gone Hgone]%Hwhole].
  { now apply (orders_In n). }
  unfold derived_value. rewrite Hgone. specialize (Hnext i gone Hi Hgone). now destruct (foreseen _ _ _ _).
Qed.

Theorem thorough_correct n m : correct n m (thorough n m).
Proof.
  intros G HG. split.
  - enough (H : forall k T, plays n (thorough n m) G T -> n * m * (m + 1) < 2 * length T + k ->
                exists T pi, plays n (thorough n m) G T /\ thorough n m T = Output pi)
      by (apply (H (S (n * m * (m + 1))) []); [constructor | lia]).
    induction k as [|k IH]; intros T HT Hk.
    + pose proof (frugal_bound HG _ T (thorough_frugal n m) HT). lia.
    + destruct (thorough n m T) as [i P|pi] eqn:E; [|eauto]. apply (IH (T ++ [oracle G i P])).
      * constructor; [easy.. | now apply thorough_asks in E].
      * rewrite app_length. simpl. lia.
  - intros T pi HK%(plays_true HG). unfold thorough. destruct (find _ _) as [[]|] eqn:E; [easy|].
    intros [= <-]. apply best_sequence_optimal; [easy|]. intros pi Hpi.
    apply (derived_welfare_true HG HK); auto using nothing_left_to_ask.
Qed.
