(** Positions in a ranking, and how swapping and stable sorting move them. *)

From Coq Require Import Sorted.
From Seriatim Require Export Sums Algorithm1.

Lemma rank_cons y l x : rank (y :: l) x = if y =? x then 0 else S (rank l x).
Proof. unfold rank. simpl. now destruct (y =? x). Qed.

Lemma rank_lt l x : In x l -> rank l x < length l.
Proof.
  intros [R E]%before_split. unfold rank. rewrite E at 2. rewrite app_length. simpl. lia.
Qed.

Lemma nth_rank l x : In x l -> nth (rank l x) l 0 = x.
Proof. intros [R E]%before_split. unfold rank. rewrite E at 2. apply nth_middle. Qed.

Section Ordering.
  Context {m : nat} {l : list item} (Hl : orders m l).

  Lemma rank_bound x : x < m -> rank l x < m.
  Proof. intros Hx. rewrite <- (orders_length _ _ Hl). now apply rank_lt, (orders_In m). Qed.

  Lemma rank_inj x y : x < m -> y < m -> rank l x = rank l y -> x = y.
  Proof.
    intros Hx Hy E. rewrite <- (nth_rank l x), E by now apply (orders_In m).
    now apply nth_rank, (orders_In m).
  Qed.

  Lemma nth_bound k : k < m -> nth k l 0 < m.
  Proof. intros Hk. apply (orders_In m l), nth_In; [easy|]. now rewrite (orders_length _ _ Hl). Qed.

  Lemma rank_nth k : k < m -> rank l (nth k l 0) = k.
  Proof.
    intros Hk. pose proof (nth_bound k Hk) as Hx.
    apply (NoDup_nth l 0); rewrite ?(orders_length _ _ Hl); eauto using orders_NoDup, rank_bound.
    now apply nth_rank, (orders_In m).
  Qed.
End Ordering.

Lemma rank_seq m x : x < m -> rank (seq 0 m) x = x.
Proof.
  intros Hx. rewrite <- (rank_nth (orders_seq m) x Hx) at 2. now rewrite seq_nth.
Qed.

Lemma ranks_le {m w l} x y : ranks m w l -> x < m -> y < m -> rank l x <= rank l y -> (w y <= w x)%Q.
Proof. intros [_ H] Hx Hy Hle. apply Qnot_lt_le. intros ?%H; auto. lia. Qed.

(** ** Swapping *)

Lemma transpose_cases a b x :
  x = a /\ transpose a b x = b \/ x = b /\ transpose a b x = a \/
  x <> a /\ x <> b /\ transpose a b x = x.
Proof. unfold transpose. destruct (Nat.eqb_spec x a), (Nat.eqb_spec x b); auto. Qed.

Lemma transpose_left a b : transpose a b a = b.
Proof. pose proof (transpose_cases a b a). lia. Qed.

Lemma transpose_right a b : transpose a b b = a.
Proof. pose proof (transpose_cases a b b). lia. Qed.

Lemma transpose_twice a b x : transpose a b (transpose a b x) = x.
Proof.
  pose proof (transpose_cases a b x). pose proof (transpose_cases a b (transpose a b x)). lia.
Qed.

Lemma transpose_inj a b x y : transpose a b x = transpose a b y -> x = y.
Proof. intros E. now rewrite <- (transpose_twice a b x), E, transpose_twice. Qed.

Lemma transpose_bound m a b x : a < m -> b < m -> x < m -> transpose a b x < m.
Proof. pose proof (transpose_cases a b x). lia. Qed.

Lemma involution_permutes {A} (f : A -> A) l : NoDup l -> (forall x, f (f x) = x) ->
  (forall x, In x l -> In (f x) l) -> Permutation (map f l) l.
Proof.
  intros Hl Hf Hin. apply Permutation_sym, NoDup_Permutation_bis; [easy | now rewrite map_length|].
  intros x Hx. rewrite <- (Hf x). auto using in_map.
Qed.

Lemma swap_orders m a b l : a < m -> b < m -> orders m l -> orders m (swap a b l).
Proof.
  intros Ha Hb Hl. unfold orders, swap. rewrite involution_permutes; [easy|..].
  - now apply (orders_NoDup m).
  - apply transpose_twice.
  - intros x. rewrite !(orders_In m l) by easy. now apply transpose_bound.
Qed.

Lemma rank_swap a b l x : rank (swap a b l) x = rank l (transpose a b x).
Proof.
  induction l as [|y l IH]; [easy|]. simpl. rewrite !rank_cons, IH.
  destruct (Nat.eqb_spec (transpose a b y) x) as [<-|Hne].
  - now rewrite transpose_twice, Nat.eqb_refl.
  - destruct (Nat.eqb_spec y (transpose a b x)) as [->|]; [|easy]. now rewrite transpose_twice in Hne.
Qed.

Lemma swap_ranks m w l a b : a < m -> b < m -> (w a == w b)%Q -> ranks m w l -> ranks m w (swap a b l).
Proof.
  intros Ha Hb E [Hl H]. split; [now apply swap_orders|]. intros x y Hx Hy Hlt.
  assert (Hw : forall z, (w (transpose a b z) == w z)%Q).
  { intros z. destruct (transpose_cases a b z) as [[-> ->]|[[-> ->]|(_ & _ & ->)]]; lra. }
  rewrite !rank_swap. apply H; auto using transpose_bound. now rewrite !Hw.
Qed.

(** ** Stable sorting *)

Lemma insert_perm w x l : Permutation (insert w x l) (x :: l).
Proof.
  induction l as [|y l IH]; simpl; [easy|]. destruct (below _ _); [|easy].
  rewrite IH. constructor.
Qed.

Lemma sort_perm w l : Permutation (stable_sort w l) l.
Proof. induction l; simpl; [easy|]. rewrite insert_perm. now constructor. Qed.

Lemma sorted_rank R l x y : StronglySorted R l -> In y l -> rank l x < rank l y -> R x y.
Proof.
  induction 1 as [|z l _ IH Hz]; [easy|]. rewrite !rank_cons, Forall_forall in *. simpl.
  destruct (Nat.eqb_spec z y); [lia|]. intros [|Hy]; [easy|].
  destruct (Nat.eqb_spec z x) as [->|]; [auto|]. intros ?. apply IH; [easy | lia].
Qed.

Lemma ranks_ascend l : NoDup l -> StronglySorted (fun x y => rank l x < rank l y) l.
Proof.
  intros Hl.
  enough (H : forall R P, l = P ++ R -> StronglySorted (fun x y => rank l x < rank l y) R)
    by now apply (H l []).
  induction R as [|x R IH]; intros P E; constructor.
  - apply (IH (P ++ [x])). now rewrite <- app_assoc.
  - apply Forall_forall. intros y (A & B & ->)%in_split. unfold rank. subst l.
    rewrite before_app by (apply NoDup_remove_2 in Hl; auto with datatypes).
    rewrite app_comm_cons, app_assoc in *.
    rewrite before_app by (apply NoDup_remove_2 in Hl; auto with datatypes).
    rewrite app_length. simpl. lia.
Qed.

Section Sorting.
  Variables (w : item -> Q) (old : item -> nat).
  Let ahead x y := (w y < w x)%Q \/ (w x == w y)%Q /\ old x < old y.

  Lemma insert_sorted x l : Forall (fun y => old x < old y) l -> StronglySorted ahead l ->
    StronglySorted ahead (insert w x l).
  Proof.
    intros Hx Hl. induction Hl as [|y l Hl IH Hy]; simpl; [repeat constructor|].
    destruct (below_spec (w x) (w y)); constructor.
    - apply IH. now inversion Hx.
    - rewrite insert_perm. constructor; [now left | easy].
    - now constructor.
    - rewrite Forall_forall in *. intros z Hz.
      assert (Hle : (w z <= w x)%Q) by (destruct Hz as [<-|[|[]]%Hy]; lra).
      apply Qle_lt_or_eq in Hle as []; [now left | right]. split; [lra | auto].
  Qed.

  Lemma sort_sorted l : StronglySorted (fun x y => old x < old y) l ->
    StronglySorted ahead (stable_sort w l).
  Proof. induction 1; simpl; [constructor|]. apply insert_sorted; [now rewrite sort_perm | easy]. Qed.
End Sorting.

Lemma sort_is_stable m w l x y : orders m l -> y < m ->
  rank (stable_sort w l) x < rank (stable_sort w l) y ->
  (w y < w x)%Q \/ (w x == w y)%Q /\ rank l x < rank l y.
Proof.
  intros Hl Hy. apply (sorted_rank _ _ x y (sort_sorted w _ l (ranks_ascend l (orders_NoDup m l Hl)))).
  rewrite sort_perm. now apply (orders_In m).
Qed.

Lemma sort_ranks m w l : orders m l -> ranks m w (stable_sort w l).
Proof.
  intros Hl. assert (Hs : orders m (stable_sort w l)) by (unfold orders; now rewrite sort_perm).
  split; [easy|]. intros x y Hx Hy Hlt.
  destruct (Nat.lt_total (rank (stable_sort w l) x) (rank (stable_sort w l) y)) as [|[E|H]]; [easy|..].
  - apply (rank_inj Hs) in E as ->; [lra | easy..].
  - apply (sort_is_stable m) in H as [|[]]; [lra | lra | easy..].
Qed.
