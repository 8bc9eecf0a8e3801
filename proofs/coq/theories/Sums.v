(** Comparing sums and counts term by term. *)

From Seriatim Require Export Lists.

Lemma sum_le f g l : (forall x, In x l -> f x <= g x)%Q -> (sum f l <= sum g l)%Q.
Proof.
  induction l as [|a l IH]; simpl; intros H; [lra|]. apply Qplus_le_compat; auto.
Qed.

Lemma sum_eq f g l : (forall x, In x l -> f x == g x)%Q -> (sum f l == sum g l)%Q.
Proof. intros H. apply Qle_antisym; apply sum_le; intros x ?%H; lra. Qed.

Lemma sum_perm f l l' : Permutation l l' -> (sum f l == sum f l')%Q.
Proof. induction 1; simpl; lra. Qed.

Lemma sum_lt f g l a : In a l -> (f a < g a)%Q -> (forall x, In x l -> f x <= g x)%Q ->
  (sum f l < sum g l)%Q.
Proof.
  intros [rest E]%take_out Ha H. rewrite !(sum_perm _ _ _ E). simpl.
  apply Qplus_lt_le_compat, sum_le; [easy|]. intros x Hx. apply H. rewrite E. now right.
Qed.

Lemma sum_plus f g l : (sum (fun x => f x + g x) l == sum f l + sum g l)%Q.
Proof. induction l; simpl; lra. Qed.

Lemma sum_map f g l : sum f (map g l) = sum (fun x => f (g x)) l.
Proof. induction l; simpl; congruence. Qed.

Lemma sum_incl f l l' : NoDup l -> incl l l' -> (forall x, In x l' -> 0 <= f x)%Q ->
  (sum f l <= sum f l')%Q.
Proof.
  intros Hl. revert l'. induction Hl as [|a l Ha _ IH]; intros l' Hincl Hf; simpl.
  - clear Hincl. induction l' as [|b l' IH]; simpl in *; [lra|].
    assert (0 <= f b /\ 0 <= sum f l')%Q by auto. lra.
  - apply incl_cons_inv in Hincl as [[rest E]%take_out Hincl].
    rewrite (sum_perm _ _ _ E). simpl. apply Qplus_le_r, IH.
    + intros x Hx. now destruct (Permutation_in x E (Hincl x Hx)) as [->|].
    + intros x Hx. apply Hf. rewrite E. now right.
Qed.

Lemma total_le f g l : (forall x, In x l -> f x <= g x) -> total f l <= total g l.
Proof.
  unfold total. induction l as [|a l IH]; simpl; intros H; [lia|]. apply Nat.add_le_mono; auto.
Qed.

Lemma total_eq f g l : (forall x, In x l -> f x = g x) -> total f l = total g l.
Proof. intros H. unfold total. f_equal. now apply map_ext_in. Qed.

Lemma total_lt f g l a : In a l -> f a < g a -> (forall x, In x l -> f x <= g x) ->
  total f l < total g l.
Proof.
  induction l as [|b l IH]; [easy|]. intros [->|Hl] Ha H; simpl in H.
  - apply Nat.add_lt_le_mono, total_le; auto.
  - apply Nat.add_le_lt_mono, IH; auto.
Qed.

Lemma total_bound b f l : (forall x, In x l -> f x <= b) -> total f l <= length l * b.
Proof.
  unfold total. induction l as [|a l IH]; simpl; intros H; [lia|]. apply Nat.add_le_mono; auto.
Qed.

Section Counting.
  Context {A : Type}.
  Implicit Types (p q : A -> bool) (l : list A).

  Lemma count_cons p a l : count p (a :: l) = Nat.b2n (p a) + count p l.
  Proof. unfold count. simpl. now destruct (p a). Qed.

  Lemma count_app p l l' : count p (l ++ l') = count p l + count p l'.
  Proof. unfold count. now rewrite filter_app, app_length. Qed.

  Lemma count_perm p l l' : Permutation l l' -> count p l = count p l'.
  Proof. induction 1; rewrite ?count_cons; lia. Qed.

  Lemma count_map p (f : A -> A) l : count p (map f l) = count (fun x => p (f x)) l.
  Proof. induction l; simpl; rewrite ?count_cons; auto. Qed.

  Lemma two_counts_le p p' q q' l :
    (forall x, In x l -> Nat.b2n (p x) + Nat.b2n (p' x) <= Nat.b2n (q x) + Nat.b2n (q' x)) ->
    count p l + count p' l <= count q l + count q' l.
  Proof.
    induction l as [|a l IH]; intros H; [easy|]. rewrite !count_cons.
    specialize (IH (fun x Hx => H x (or_intror Hx))). specialize (H a (or_introl eq_refl)). lia.
  Qed.

  Lemma two_counts_lt p p' q q' l a : In a l ->
    Nat.b2n (p a) + Nat.b2n (p' a) < Nat.b2n (q a) + Nat.b2n (q' a) ->
    (forall x, In x l -> Nat.b2n (p x) + Nat.b2n (p' x) <= Nat.b2n (q x) + Nat.b2n (q' x)) ->
    count p l + count p' l < count q l + count q' l.
  Proof.
    intros [rest E]%take_out Ha H. rewrite !(count_perm _ _ _ E), !count_cons.
    enough (count p rest + count p' rest <= count q rest + count q' rest) by lia.
    apply two_counts_le. intros x Hx. apply H. rewrite E. now right.
  Qed.

  Lemma count_lt p q l a : In a l -> p a <> true -> q a = true ->
    (forall x, In x l -> p x = true -> q x = true) -> count p l < count q l.
  Proof.
    intros Ha Hp%not_true_is_false Hq H. enough (count p l + count p l < count q l + count q l) by lia.
    apply (two_counts_lt _ _ _ _ _ a Ha); [rewrite Hp, Hq; simpl; lia|].
    intros x Hx. specialize (H x Hx). destruct (p x); [rewrite H|]; simpl; lia.
  Qed.

  Lemma count_le p q l : (forall x, In x l -> p x = true -> q x = true) -> count p l <= count q l.
  Proof.
    intros H. enough (count p l + count p l <= count q l + count q l) by lia. apply two_counts_le.
    intros x Hx. specialize (H x Hx). destruct (p x); [rewrite H|]; simpl; lia.
  Qed.

  Lemma count_within p l l' : NoDup l -> (forall x, In x l -> p x = true -> In x l') ->
    count p l <= length l'.
  Proof.
    intros Hl H. apply NoDup_incl_length; [now apply NoDup_filter|]. intros x []%filter_In. auto.
  Qed.
End Counting.
