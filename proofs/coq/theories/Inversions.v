(** Counting pairs of items: swapping an inverted pair lowers the Kendall distance. *)

From Seriatim Require Export Rankings.

Lemma in_pairs m x y : In (x, y) (pairs m) <-> x < m /\ y < m.
Proof. unfold pairs. now rewrite in_prod_iff, !in_range. Qed.

Lemma pairs_NoDup m : NoDup (pairs m).
Proof.
  unfold pairs. generalize (seq_NoDup m 0). generalize (seq 0 m) at 1 2.
  induction 1 as [|a l Ha _ IH]; simpl; [constructor|]. apply NoDup_app_iff. repeat split; [|easy|].
  - apply NoDup_map_iff; [apply seq_NoDup | congruence].
  - now intros ? (y & <- & _)%in_map_iff []%in_prod_iff.
Qed.

Fixpoint ranked_pairs (l : list item) : list (item * item) :=
  match l with [] => [] | x :: rest => map (pair x) rest ++ ranked_pairs rest end.

Lemma ranked_pairs_length l : 2 * length (ranked_pairs l) + length l = length l * length l.
Proof. induction l; simpl; rewrite ?app_length, ?map_length; lia. Qed.

Lemma in_ranked_pairs l x y : In y l -> rank l x < rank l y -> In (x, y) (ranked_pairs l).
Proof.
  induction l as [|z l IH]; [easy|]. rewrite !rank_cons. simpl. rewrite in_app_iff.
  destruct (Nat.eqb_spec z y); [lia|]. intros [|Hy]; [easy|].
  destruct (Nat.eqb_spec z x) as [->|]; [auto using in_map|]. right. apply IH; [easy | lia].
Qed.

Lemma count_lower_pairs m l p : orders m l ->
  (forall x y, x < m -> y < m -> p (x, y) = true -> 0 < rank l x /\ rank l x < rank l y) ->
  2 * count p (pairs m) + (m - 1) <= (m - 1) * (m - 1).
Proof.
  intros Hl H. pose proof (ranked_pairs_length (tl l)) as E.
  replace (length (tl l)) with (m - 1) in E by (rewrite <- (orders_length m l Hl); destruct l; simpl; lia).
  enough (count p (pairs m) <= length (ranked_pairs (tl l))) by lia.
  apply count_within; [apply pairs_NoDup|]. intros [x y] [Hx Hy]%in_pairs Hp. apply H in Hp; [|easy..].
  apply (orders_In m l y Hl) in Hy. destruct l as [|z l]; [easy|]. rewrite !rank_cons in Hp.
  destruct (z =? x), (Nat.eqb_spec z y), Hy; try lia. apply in_ranked_pairs; [easy | simpl; lia].
Qed.

(** A pair that l' inverts, or whose better item is in doubt. Without doubt this is [inverted]. *)
Definition unsettled (doubt : item -> bool) l l' '(x, y) : bool :=
  (rank l x <? rank l y) && (doubt x || (rank l' y <? rank l' x)).

Lemma unsettled_iff doubt l l' x y : unsettled doubt l l' (x, y) = true <->
  rank l x < rank l y /\ (doubt x = true \/ rank l' y < rank l' x).
Proof. unfold unsettled. now rewrite andb_true_iff, orb_true_iff, !Nat.ltb_lt. Qed.

(** Each pair is counted together with its image under the swap; no such couple gains. *)
Lemma swap_settles doubt m l l' a b : a < m -> b < m -> doubt a = false ->
  rank l a < rank l b -> rank l' b < rank l' a ->
  count (unsettled doubt l (swap a b l')) (pairs m) < count (unsettled doubt l l') (pairs m).
Proof.
  intros Ha Hb Hsure Htrue Hproxy.
  pose (image := fun '(x, y) => (transpose a b x, transpose a b y)).
  assert (Himage : forall p, count (fun xy => p (image xy)) (pairs m) = count p (pairs m)).
  { intros p. rewrite <- count_map. apply count_perm, involution_permutes; [apply pairs_NoDup|..].
    - intros [x y]. simpl. now rewrite !transpose_twice.
    - intros [x y] []%in_pairs. apply in_pairs. auto using transpose_bound. }
  set (new := unsettled doubt l (swap a b l')). set (old := unsettled doubt l l').
  enough (count new (pairs m) + count (fun xy => new (image xy)) (pairs m) <
          count old (pairs m) + count (fun xy => old (image xy)) (pairs m))
    by (rewrite !Himage in *; lia).
  apply (two_counts_lt _ _ _ _ _ (a, b)); [now apply in_pairs | | intros [x y] _];
    unfold new, old, image, unsettled; rewrite !rank_swap, !transpose_twice.
  1: rewrite transpose_left, transpose_right.
  2: destruct (transpose_cases a b x) as [[-> ->]|[[-> ->]|(_ & _ & ->)]],
              (transpose_cases a b y) as [[-> ->]|[[-> ->]|(_ & _ & ->)]].
  all: rewrite ?Hsure; repeat match goal with
    | |- context [?u <? ?v] => destruct (Nat.ltb_spec u v); try lia
    | |- context [?d ?u || _] => destruct (d u)
    end; simpl; lia.
Qed.
