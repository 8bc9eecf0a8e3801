(** A correct frugal learner: it asks whatever is frugal to ask, and then knows the welfare of every
    sequence. It takes exponential time, and serves only to show that such learners exist. *)

From Seriatim Require Export Frugal Search.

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
Proof.
  induction P as [|i P IH]; simpl; intros start gone; [congruence|].
  destruct (derive _ _ _ _); [auto | easy].
Qed.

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
    rewrite E in Hnext. simpl in *.
    rewrite before_app in Hnext by now destruct Hlegal as [?%NoDup_cons_iff _].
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
