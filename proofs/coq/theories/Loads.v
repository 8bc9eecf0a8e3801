(** Counting by items instead of by agents, which is all of duality that the proofs need. *)

From Seriatim Require Export Sums Seats.

Lemma total_cons f a l : total f (a :: l) = f a + total f l.
Proof. easy. Qed.

Lemma total_plus f g l : total (fun x => f x + g x) l = total f l + total g l.
Proof. induction l; [easy|]. rewrite !total_cons. lia. Qed.

Lemma total_app f l l' : total f (l ++ l') = total f l + total f l'.
Proof. unfold total. now rewrite map_app, list_sum_app. Qed.

Lemma total_const b l : total (fun _ => b) l = length l * b.
Proof. induction l; [easy|]. rewrite total_cons. simpl. lia. Qed.

Lemma total_point a f l : NoDup l ->
  total (fun x => if a =? x then f x else 0) l = if mem a l then f a else 0.
Proof.
  induction 1 as [|x l Hx _ IH]; [easy|]. rewrite total_cons, IH. simpl.
  destruct (Nat.eqb_spec a x) as [->|]; [|easy]. destruct (mem_spec x l); [easy | simpl; lia].
Qed.

Lemma count_eq {A} (p q : A -> bool) l : (forall x, In x l -> p x = q x) -> count p l = count q l.
Proof. intros H. unfold count. f_equal. now apply filter_ext_in. Qed.

Lemma count_all {A} (p : A -> bool) l : (forall x, In x l -> p x = true) -> count p l = length l.
Proof. induction l as [|a l IH]; [easy|]. intros H. rewrite count_cons, H, IH; simpl; auto with datatypes. Qed.

Lemma count_length {A} (p : A -> bool) l : count p l <= length l.
Proof. rewrite <- (count_all (fun _ => true) l) by easy. now apply count_le. Qed.

Lemma count_positive {A} (p : A -> bool) l : 0 < count p l <-> exists x, In x l /\ p x = true.
Proof.
  setoid_rewrite <- filter_In. unfold count. destruct (filter p l) as [|x r]; simpl; split;
    [lia | now intros [] | eauto | lia].
Qed.

Lemma load_cons M i A j : load M (i :: A) j = (if M i =? j then 1 else 0) + load M A j.
Proof. apply (count_cons (fun i => M i =? j)). Qed.

Lemma copies_cons x l j : copies j (x :: l) = (if x =? j then 1 else 0) + copies j l.
Proof. apply (load_cons (fun x => x)). Qed.

Lemma load_app M A B j : load M (A ++ B) j = load M A j + load M B j.
Proof. apply count_app. Qed.

Lemma load_perm M A B j : Permutation A B -> load M A j = load M B j.
Proof. apply count_perm. Qed.

Lemma load_eq M N A j : (forall i, In i A -> M i = N i) -> load M A j = load N A j.
Proof. intros H. apply count_eq. now intros i ->%H. Qed.

Lemma load_set M A i x j : ~ In i A -> load (set M i x) (i :: A) j = (if x =? j then 1 else 0) + load M A j.
Proof. intros Hi. rewrite load_cons, set_same. f_equal. apply load_eq. intros k Hk. apply set_other. congruence. Qed.

(** Agent i moves to x. *)
Lemma load_move M A i x j : NoDup A -> In i A ->
  load (set M i x) A j + (if M i =? j then 1 else 0) = load M A j + (if x =? j then 1 else 0).
Proof.
  intros HA [rest E]%take_out. rewrite E, NoDup_cons_iff in HA.
  rewrite !(load_perm _ _ _ _ E), load_set, load_cons by easy. lia.
Qed.

Lemma holder M A j : 0 < load M A j <-> exists i, In i A /\ M i = j.
Proof. unfold load. rewrite count_positive. now setoid_rewrite Nat.eqb_eq. Qed.

Lemma total_load M A l : NoDup l -> total (load M A) l = count (fun i => mem (M i) l) A.
Proof.
  intros Hl. induction A as [|i A IH]; [apply (eq_trans (total_const 0 l)), Nat.mul_0_r|].
  rewrite (total_eq _ _ _ (fun j _ => load_cons M i A j)), total_plus, total_point, count_cons, <- IH by easy.
  now destruct (mem (M i) l).
Qed.

Lemma room_left seats M A l : NoDup l -> length A < total seats l -> exists j, In j l /\ load M A j < seats j.
Proof.
  intros Hl H. destruct (forall_or_exists (fun j => seats j <=? load M A j) l) as [Hall|(j & ? & ?%Nat.leb_gt)];
    [|eauto]. setoid_rewrite Nat.leb_le in Hall. apply total_le in Hall. rewrite total_load in Hall by easy.
  pose proof (count_length (fun i => mem (M i) l) A). lia.
Qed.

Lemma times_0 q : (times 0 q == 0)%Q.
Proof. apply Qmult_0_l. Qed.

Lemma times_S k q : (times (S k) q == q + times k q)%Q.
Proof. unfold times. rewrite Nat2Z.inj_succ. unfold Z.succ. rewrite inject_Z_plus. ring. Qed.

Lemma times_le a b q : a <= b -> (0 <= q)%Q -> (times a q <= times b q)%Q.
Proof. induction 1; intros Hq; rewrite ?times_S; [lra|]. specialize (IHle Hq). lra. Qed.

Lemma times_zero k q : (q == 0)%Q -> (times k q == 0)%Q.
Proof. intros E. unfold times. rewrite E. ring. Qed.

Lemma sum_point a f l : NoDup l -> In a l -> (sum (fun x => if (a =? x)%nat then f x else 0) l == f a)%Q.
Proof.
  intros Hl Ha. rewrite (sum_perm _ _ _ (Permutation_without a l Hl Ha)). simpl. rewrite Nat.eqb_refl.
  rewrite (sum_eq _ (fun _ => 0%Q)).
  - induction (without [a] l); simpl; lra.
  - intros x [_ Hx]%in_without. destruct (Nat.eqb_spec a x); [simpl in Hx; tauto | easy].
Qed.

Lemma sum_by_item m f M A : (forall i, In i A -> M i < m) ->
  (sum (fun i => f (M i)) A == sum (fun j => times (load M A j) (f j)) (seq 0 m))%Q.
Proof.
  induction A as [|i A IH]; intros H; cbn [sum fold_right].
  - induction (seq 0 m); simpl; [easy|]. rewrite (times_0 (f a)). lra.
  - fold (sum (fun i => f (M i)) A). rewrite IH by auto with datatypes.
    rewrite <- (sum_point (M i) f (seq 0 m)), <- sum_plus by (apply seq_NoDup || (apply in_range, H; now left)).
    apply sum_eq. intros j _. rewrite load_cons. destruct (M i =? j); simpl; rewrite ?times_S; lra.
Qed.

Section Prices.
  Context {m : nat} {seats : item -> nat}.

  Lemma fits_perm M A B : Permutation A B -> fits m seats M A -> fits m seats M B.
  Proof. intros E [? ?]. split; intros x; [rewrite <- E | rewrite <- (load_perm _ _ _ _ E)]; auto. Qed.

  Lemma fits_filter M test A : fits m seats M A -> fits m seats M (filter test A).
  Proof.
    intros [Hm Hload]. split; [intros i []%filter_In; auto|]. intros j <-%Hload. clear.
    induction A as [|i A IH]; [easy|]. cbn [filter]. destruct (test i); rewrite !load_cons; lia.
  Qed.

  Context {p : item -> Q} (Hp : forall j, j < m -> (0 <= p j)%Q).

  Lemma paid_le M A : fits m seats M A -> (sum (fun i => p (M i)) A <= revenue m seats p)%Q.
  Proof. intros [Hm H]. rewrite (sum_by_item m) by easy. apply sum_le. intros j ?%in_range. auto using times_le. Qed.

  Lemma paid_all M A : fits m seats M A ->
    fills m seats p M A <-> (revenue m seats p <= sum (fun i => p (M i)) A)%Q.
  Proof.
    intros [Hm Hload]. rewrite (sum_by_item m) by easy. split.
    - intros H. apply sum_le. intros j Hj%in_range. specialize (Hp j Hj).
      destruct (Qlt_le_dec 0 (p j)); [auto using times_le | rewrite !times_zero; lra].
    - intros H j Hj Hpos. apply Nat.nlt_ge. intros Hlt. apply Qle_not_lt in H. apply H, (sum_lt _ _ _ j).
      + now apply in_range.
      + pose proof (times_le _ _ (p j) Hlt (Hp j Hj)) as E. rewrite times_S in E. lra.
      + intros x ?%in_range. auto using times_le.
  Qed.

  (** If the priced items are full and nobody moves to a cheaper item, nobody moves to a dearer one. *)
  Lemma squeeze M N A : fits m seats M A -> fills m seats p M A -> fits m seats N A ->
    (forall i, In i A -> p (M i) <= p (N i))%Q ->
    fills m seats p N A /\ forall i, In i A -> (p (N i) <= p (M i))%Q.
  Proof.
    intros HM Hfull%paid_all HN Hle; [|easy]. split.
    - apply paid_all; [easy|]. rewrite Hfull. now apply sum_le.
    - intros i Hi. apply Qnot_lt_le. intros Hlt. apply paid_le in HN.
      pose proof (sum_lt (fun i => p (M i)) (fun i => p (N i)) A i Hi Hlt Hle). lra.
  Qed.

  Lemma gain_at_most G u M A : fits m seats M A -> (forall i, In i A -> value G i (M i) <= u i + p (M i))%Q ->
    (gain G M A <= sum u A + revenue m seats p)%Q.
  Proof. intros HM%paid_le H%sum_le. rewrite sum_plus in H. unfold gain. lra. Qed.

  Lemma gain_at_least G u M A : fits m seats M A -> fills m seats p M A ->
    (forall i, In i A -> u i + p (M i) <= value G i (M i))%Q -> (sum u A + revenue m seats p <= gain G M A)%Q.
  Proof. intros HM Hfull%paid_all H%sum_le; [|easy]. rewrite sum_plus in H. unfold gain. lra. Qed.
End Prices.
