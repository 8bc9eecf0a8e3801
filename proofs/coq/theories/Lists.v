(** Membership, prefixes and orderings of lists of indices. *)

From Coq Require Export Lia Lqa.
From Seriatim Require Export Model.

(** Lets [rewrite] chain inequalities between rationals. *)
#[export] Instance Qle_preorder : RelationClasses.PreOrder Qle.
Proof. split; [exact Qle_refl | exact Qle_trans]. Qed.

Lemma mem_In x l : mem x l = true <-> In x l.
Proof.
  unfold mem. rewrite existsb_exists. split.
  - intros (y & Hy & ->%Nat.eqb_eq). exact Hy.
  - exists x. auto using Nat.eqb_refl.
Qed.

Lemma mem_spec x l : reflect (In x l) (mem x l).
Proof. apply iff_reflect. symmetry. apply mem_In. Qed.

Lemma below_spec a b : BoolSpec (a < b)%Q (b <= a)%Q (below a b).
Proof.
  unfold below. destruct (Qle_bool b a) eqn:E; constructor.
  - now apply Qle_bool_iff.
  - apply Qnot_le_lt. rewrite <- Qle_bool_iff. congruence.
Qed.

Lemma below_lt a b : below a b = true <-> (a < b)%Q.
Proof. destruct (below_spec a b); split; auto; [discriminate | lra]. Qed.

Lemma Qeq_spec a b : reflect (a == b)%Q (Qeq_bool a b).
Proof. apply iff_reflect. symmetry. apply Qeq_bool_iff. Qed.

Lemma in_range k x : In x (seq 0 k) <-> x < k.
Proof. rewrite in_seq. lia. Qed.

Lemma all_below k p : forallb p (seq 0 k) = true <-> forall x, x < k -> p x = true.
Proof. rewrite forallb_forall. now setoid_rewrite in_range. Qed.

Lemma in_without gone l x : In x (without gone l) <-> In x l /\ ~ In x gone.
Proof. unfold without. rewrite filter_In. destruct (mem_spec x gone); simpl; intuition easy. Qed.

Lemma set_same {A} (f : nat -> A) k a : set f k a k = a.
Proof. unfold set. now rewrite Nat.eqb_refl. Qed.

Lemma set_other {A} (f : nat -> A) k a x : x <> k -> set f k a x = f x.
Proof. unfold set. now intros ->%Nat.eqb_neq. Qed.

Lemma forall_or_exists {A} (p : A -> bool) l :
  (forall x, In x l -> p x = true) \/ exists x, In x l /\ p x = false.
Proof.
  destruct (find (fun x => negb (p x)) l) as [x|] eqn:E.
  - apply find_some in E as [? ?%negb_true_iff]. eauto.
  - left. intros x Hx. now apply negb_false_iff, (find_none _ _ E).
Qed.

Lemma incl_or_missing (l l' : list nat) : incl l l' \/ exists x, In x l /\ ~ In x l'.
Proof.
  destruct (forall_or_exists (fun x => mem x l') l) as [H|(x & Hx & H)].
  - left. intros x Hx. now apply mem_In, H.
  - right. exists x. now destruct (mem_spec x l').
Qed.

Lemma NoDup_map_iff {A B} (f : A -> B) l : NoDup l ->
  NoDup (map f l) <-> forall x y, In x l -> In y l -> f x = f y -> x = y.
Proof.
  induction 1 as [|a l Ha _ IH]; simpl.
  - split; [easy | constructor].
  - rewrite NoDup_cons_iff, IH, in_map_iff. split.
    + intros [Hnew Hl] x y [<-|Hx] [<-|Hy] E; auto; destruct Hnew; eauto.
    + intros H. split; [|auto]. intros (x & E & Hx). apply H in E; [congruence | auto..].
Qed.

Lemma NoDup_app_iff {A} (l l' : list A) :
  NoDup (l ++ l') <-> NoDup l /\ NoDup l' /\ forall x, In x l -> ~ In x l'.
Proof.
  induction l as [|a l IH]; simpl.
  - intuition constructor.
  - rewrite !NoDup_cons_iff, IH, in_app_iff. firstorder congruence.
Qed.

Lemma take_out {A} (x : A) l : In x l -> exists rest, Permutation l (x :: rest).
Proof. intros (p & r & ->)%in_split. exists (p ++ r). symmetry. apply Permutation_middle. Qed.

(** ** Prefixes *)

Lemma before_app x P R : ~ In x P -> before x (P ++ x :: R) = P.
Proof.
  induction P as [|y P IH]; simpl; intros H.
  - now rewrite Nat.eqb_refl.
  - destruct (Nat.eqb_spec y x); [tauto | f_equal; tauto].
Qed.

Lemma before_split x l : In x l -> exists R, l = before x l ++ x :: R.
Proof.
  induction l as [|y l IH]; simpl; [easy|]. intros H.
  destruct (Nat.eqb_spec y x) as [->|]; [now exists l|].
  destruct IH as [R E]; [tauto|]. exists R. simpl. now f_equal.
Qed.

Lemma find_first p l x : find p l = Some x -> forall y, In y (before x l) -> p y = false.
Proof.
  induction l as [|z l IH]; simpl; [easy|]. destruct (p z) eqn:E.
  - intros [= ->]. now rewrite Nat.eqb_refl.
  - intros H y. destruct (z =? x); [easy|]. intros [<-|]; auto.
Qed.

(** ** Orderings of 0, ..., k - 1 *)

Lemma orders_In k l x : orders k l -> In x l <-> x < k.
Proof. intros H. rewrite <- in_range. split; apply Permutation_in; easy. Qed.

Lemma orders_NoDup k l : orders k l -> NoDup l.
Proof. intros H. apply (Permutation_NoDup (Permutation_sym H)), seq_NoDup. Qed.

Lemma orders_length k l : orders k l -> length l = k.
Proof. intros ->%Permutation_length. apply seq_length. Qed.

Lemma orders_seq k : orders k (seq 0 k).
Proof. apply Permutation_refl. Qed.

Definition ordersb k l : bool := (length l =? k) && forallb (fun x => mem x l) (seq 0 k).

Lemma ordersb_iff k l : ordersb k l = true <-> orders k l.
Proof.
  unfold ordersb. rewrite andb_true_iff, Nat.eqb_eq, all_below. setoid_rewrite mem_In. split.
  - intros [E H]. apply Permutation_sym, NoDup_Permutation_bis.
    + apply seq_NoDup.
    + rewrite seq_length. lia.
    + intros x ?%in_range. auto.
  - intros H. split; [now apply orders_length|]. intros x. now apply orders_In.
Qed.

Lemma Permutation_without i A : NoDup A -> In i A -> Permutation A (i :: without [i] A).
Proof.
  intros HA Hi. apply NoDup_Permutation; [easy|..].
  - constructor; [rewrite in_without; simpl; tauto | now apply NoDup_filter].
  - intros x. cbn [In]. rewrite in_without. simpl. destruct (Nat.eq_dec i x) as [<-|]; tauto.
Qed.

Lemma before_incl x l : incl (before x l) l.
Proof. induction l as [|y l IH]; simpl; [easy|]. destruct (y =? x); [easy|]. intros z [|]; simpl; auto. Qed.

Lemma before_prefix x P R : In x P -> before x (P ++ R) = before x P.
Proof.
  induction P as [|y P IH]; simpl; [easy|]. destruct (Nat.eqb_spec y x); [easy|].
  intros [|]; [easy | f_equal; auto].
Qed.

Lemma before_middle x P R : NoDup (P ++ x :: R) -> before x (P ++ x :: R) = P.
Proof. intros H%NoDup_remove_2. apply before_app. auto with datatypes. Qed.

Lemma passes_iff o test : passes o test = true <-> exists v, o = Some v /\ test v = true.
Proof. destruct o as [v|]; simpl; split; [eauto | now intros (? & [= ->] & ?) | easy | now intros (? & ? & _)]. Qed.

Lemma amount_map f k i : i < k -> amount (map f (seq 0 k)) i = f i.
Proof.
  intros Hi. unfold amount. rewrite (nth_indep _ _ (f 0)), map_nth, seq_nth; [easy.. |].
  now rewrite map_length, seq_length.
Qed.

Fixpoint argmax {A} (f : A -> Q) (default : A) (l : list A) : A :=
  match l with
  | [] => default
  | x :: rest => let y := argmax f default rest in if below (f y) (f x) then x else y
  end.

Lemma argmax_spec {A} (f : A -> Q) d l :
  In (argmax f d l) (d :: l) /\ forall x, In x l -> (f x <= f (argmax f d l))%Q.
Proof.
  induction l as [|a l [Hin Hmax]]; simpl in *; [tauto|].
  destruct (below_spec (f (argmax f d l)) (f a)); (split; [tauto|]); intros x [<-|?%Hmax]; lra.
Qed.

Lemma least_exists {A} (f : A -> Q) l a : In a l -> exists x, In x l /\ forall y, In y l -> (f x <= f y)%Q.
Proof.
  intros Ha. destruct (argmax_spec (fun x => - f x)%Q a l) as [Hin Hmax].
  exists (argmax (fun x => - f x)%Q a l). split; [destruct Hin as [<-|]; easy | intros y ?%Hmax; lra].
Qed.
