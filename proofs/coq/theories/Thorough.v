(** A correct frugal learner: it asks whatever is frugal to ask, and then knows the welfare of every
    sequence. It takes exponential time, and serves only to show that such learners exist. *)

From Seriatim Require Export Frugal Search.

Definition askable m K '(i, P) : bool := frugal_query m single K i P.
Definition all_queries n := flat_map (fun pi => map (fun i => (i, before i pi)) (seq 0 n)) (sequences n).
Definition thorough n m : learner := fun T =>
  match find (askable m (shown m single T)) (all_queries n) with
  | Some (i, P) => Ask i P
  | None => Output (best_sequence n (derived_welfare n m single (shown m single T)))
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
  legal n i P /\ askable m (shown m single T) (i, P) = true.
Proof.
  unfold thorough. destruct (find _ _) as [[k R]|] eqn:E; [|easy]. intros [= -> ->].
  apply find_some in E as [(pi & ? & ? & ->)%in_all_queries ?]. auto using legal_before.
Qed.

Theorem thorough_frugal n m : frugal m (thorough n m).
Proof. now intros T i P [_ H]%thorough_asks. Qed.

Lemma nothing_left_to_ask n m K pi i : find (askable m K) (all_queries n) = None -> orders n pi -> i < n ->
  derived_outcome m single K pi i < m.
Proof.
  intros Hnone Hpi Hi. pose proof (orders_NoDup n pi Hpi) as Hd.
  destruct (@derived_or_frugal m single K pi Hd) as [(_ & _ & H)|(P & k & R & -> & H & _)].
  - now apply H, (orders_In n).
  - apply find_none with (x := (k, P)) in Hnone; [simpl in Hnone; congruence|].
    apply in_all_queries. exists (P ++ k :: R). rewrite before_middle, <- (orders_In n _ k Hpi); auto using in_elt.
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
  - pose proof (proj2 (valid_single n m G) HG) as HG'.
    intros T pi HK%plays_honest%(shown_true HG'). unfold thorough. destruct (find _ _) as [[]|] eqn:E; [easy|].
    intros [= <-]. apply best_sequence_optimal; [easy|]. intros pi Hpi.
    rewrite <- gain_single. apply (derived_welfare_true _ _ _ HG' _ _ HK). eauto using nothing_left_to_ask.
Qed.
