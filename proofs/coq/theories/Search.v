(** Exhaustive search over sequences and matchings, which shows that optima exist. *)

From Seriatim Require Export Trading Checker.

(** All lists of k numbers below m. *)
Fixpoint tuples (m k : nat) : list (list nat) :=
  match k with 0 => [[]] | S k => flat_map (fun x => map (cons x) (tuples m k)) (seq 0 m) end.

Lemma in_tuples m l : (forall x, In x l -> x < m) -> In l (tuples m (length l)).
Proof.
  induction l as [|a l IH]; simpl; [auto|]. intros H. apply in_flat_map. exists a.
  rewrite in_range. auto 6 using in_map.
Qed.

Definition sequences n := filter (ordersb n) (tuples n n).

Lemma in_sequences n pi : In pi (sequences n) <-> orders n pi.
Proof.
  unfold sequences. rewrite filter_In, ordersb_iff. split; [easy|]. intros H. split; [|easy].
  rewrite <- (orders_length n pi H) at 2. apply in_tuples. intros x. now apply orders_In.
Qed.

Definition best_sequence n (score : list agent -> Q) := argmax score (seq 0 n) (sequences n).

Theorem best_sequence_optimal n m G score : valid n m G ->
  (forall pi, orders n pi -> (score pi == welfare n G pi)%Q) -> optimal n m G (best_sequence n score).
Proof.
  intros HG Hscore. destruct (argmax_spec score (seq 0 n) (sequences n)) as [Hin Hmax].
  fold (best_sequence n score) in *.
  assert (Hbest : orders n (best_sequence n score)).
  { destruct Hin as [<-|]; [apply orders_seq | now apply in_sequences]. }
  split; [easy|]. intros M (pi & Hpi & _ & Hle)%(dominating_sequence HG).
  rewrite Hle, <- !Hscore by easy. now apply Hmax, in_sequences.
Qed.

Corollary optimal_exists n m G : valid n m G -> exists pi, optimal n m G pi.
Proof. intros HG. eexists. now apply (best_sequence_optimal n m G (welfare n G)). Qed.

Definition lookup (l : list item) : agent -> item := fun i => nth i l 0.

Definition matchingb n m (M : agent -> item) : bool :=
  forallb (fun i => M i <? m) (seq 0 n) && distinct (map M (seq 0 n)).

Lemma matchingb_iff n m M : matchingb n m M = true <-> matching n m M.
Proof.
  unfold matchingb. rewrite matching_iff, andb_true_iff, distinct_iff, all_below.
  now setoid_rewrite Nat.ltb_lt.
Qed.

Definition matchings n m := filter (matchingb n m) (map lookup (tuples m n)).

Lemma matchings_sound n m M : In M (matchings n m) -> matching n m M.
Proof. now intros [_ ?%matchingb_iff]%filter_In. Qed.

Lemma matchings_complete n m M : matching n m M ->
  exists N, In N (matchings n m) /\ forall i, i < n -> N i = M i.
Proof.
  intros [Hm Hinj]. set (l := map M (seq 0 n)).
  assert (Hlen : length l = n) by (unfold l; now rewrite map_length, seq_length).
  assert (Hl : forall i, i < n -> lookup l i = M i).
  { intros i Hi. unfold lookup. rewrite (nth_indep l 0 (M 0)) by lia. unfold l.
    now rewrite map_nth, seq_nth. }
  exists (lookup l). split; [|easy]. apply filter_In. split.
  - apply in_map. rewrite <- Hlen. apply in_tuples. intros ? (i & <- & ?%in_range)%in_map_iff. auto.
  - apply matchingb_iff. split; [intros i Hi | intros i k Hi Hk]; rewrite !Hl; auto.
Qed.

Definition uses_known n (s : state) M := forallb (fun i => mem (M i) (known (s i))) (seq 0 n).

Lemma uses_known_iff n s M : uses_known n s M = true <-> forall i, i < n -> In (M i) (known (s i)).
Proof. unfold uses_known. rewrite all_below. now setoid_rewrite mem_In. Qed.

Definition exhaustive_solver n m (s : state) : plan :=
  let candidates := filter (uses_known n s) (matchings n m) in
  {| sequence := best_sequence n (welfare n (proxy s));
     best_known := argmax (weight n (proxy s)) (hd (lookup []) candidates) candidates |}.

Theorem exhaustive_solver_solves n m s : valid n m (proxy s) -> (exists M, known_matching n m s M) ->
  solves n m s (exhaustive_solver n m s).
Proof.
  intros Hs [M0 HM0]. split; [now apply best_sequence_optimal|]. simpl.
  set (candidates := filter _ _).
  assert (Hall : forall M, known_matching n m s M ->
                 exists N, In N candidates /\ (weight n (proxy s) M == weight n (proxy s) N)%Q).
  { intros M [(N & HN & E)%matchings_complete Hknown]. exists N. split.
    - apply filter_In. split; [easy|]. apply uses_known_iff. intros i Hi. rewrite E; auto.
    - apply weight_eq. intros i Hi. now rewrite E. }
  destruct (argmax_spec (weight n (proxy s)) (hd (lookup []) candidates) candidates) as [Hin Hmax].
  set (best := argmax _ _ _) in *. split.
  - assert (Hbest : In best candidates).
    { destruct Hin as [<-|]; [|easy]. destruct (Hall M0 HM0) as (N & HN & _).
      destruct candidates; [easy | now left]. }
    apply filter_In in Hbest as [?%matchings_sound Hknown]. now rewrite uses_known_iff in Hknown.
  - intros M (N & HN & ->)%Hall. auto.
Qed.

Theorem lexicographic_optimum n m G : valid n m G -> exists M, matching n m M /\
  forall N, matching n m N -> (weight n G N <= weight n G M)%Q /\
    ((weight n G M <= weight n G N)%Q -> rank_sum n G M <= rank_sum n G N).
Proof.
  intros HG. destruct (optimal_exists n m G HG) as (pi & Hpi & Hbest).
  pose (heaviest := filter (fun M => Qle_bool (welfare n G pi) (weight n G M)) (matchings n m)).
  destruct (argmax_spec (fun M => inject_Z (- Z.of_nat (rank_sum n G M))) (outcome G pi) heaviest)
    as [Hin Hmax].
  set (M := argmax _ _ _) in *. exists M.
  assert (matching n m M /\ (welfare n G pi <= weight n G M)%Q) as [HM Hheavy].
  { destruct Hin as [<-|[?%matchings_sound ?%Qle_bool_iff]%filter_In]; [|easy].
    split; [now apply outcome_matching | apply Qle_refl]. }
  split; [easy|]. intros N HN. split; [now rewrite (Hbest N HN)|]. intros Hle.
  destruct (matchings_complete n m N HN) as (N' & HN' & E).
  replace (rank_sum n G N) with (rank_sum n G N') by (apply total_eq; now intros i ->%in_range%E).
  specialize (Hmax N'). rewrite <- Zle_Qle in Hmax. enough (H : In N' heaviest) by (apply Hmax in H; lia).
  apply filter_In. split; [easy|]. apply Qle_bool_iff. rewrite Hheavy, Hle.
  apply weight_le. intros i ->%E. apply Qle_refl.
Qed.
