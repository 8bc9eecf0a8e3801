(** What the fast checker is built from: sets as the bits of an integer, tables as binary tries, and
    loops that need no stack. *)

From Seriatim Require Export Loads.

Definition has (s : Z) (x : nat) : bool := Z.testbit s (Z.of_nat x).
Definition only (x : nat) : Z := Z.shiftl 1 (Z.of_nat x).
Definition all_before (k : nat) : Z := Z.pred (only k).
Definition within (a b : Z) : bool := Z.eqb (Z.ldiff a b) 0.
Definition meets (a b : Z) : bool := negb (Z.eqb (Z.land a b) 0).

Lemma has_none x : has 0 x = true <-> False.
Proof. unfold has. now rewrite Z.bits_0. Qed.

Lemma has_only x y : has (only x) y = true <-> x = y.
Proof. unfold has, only. rewrite Z.shiftl_1_l, Z.pow2_bits_eqb, Z.eqb_eq; lia. Qed.

Lemma has_all_before k x : has (all_before k) x = true <-> x < k.
Proof. unfold has. change (all_before k) with (Z.ones (Z.of_nat k)). rewrite Z.ones_spec_iff; lia. Qed.

Lemma has_union a b x : has (Z.lor a b) x = true <-> has a x = true \/ has b x = true.
Proof. unfold has. now rewrite Z.lor_spec, orb_true_iff. Qed.

Lemma has_minus a b x : has (Z.ldiff a b) x = true <-> has a x = true /\ has b x <> true.
Proof. unfold has. now rewrite Z.ldiff_spec, andb_true_iff, negb_true_iff, not_true_iff_false. Qed.

Lemma empty_iff s : Z.eqb s 0 = true <-> forall x, has s x <> true.
Proof.
  rewrite Z.eqb_eq. split; [intros -> x; now rewrite has_none|]. intros H. apply Z.bits_inj'. intros k Hk.
  rewrite Z.bits_0, <- (Z2Nat.id k Hk). apply not_true_is_false, H.
Qed.

Lemma within_iff a b : within a b = true <-> forall x, has a x = true -> has b x = true.
Proof.
  unfold within. rewrite empty_iff. split; intros H x; specialize (H x); rewrite has_minus in *; [|tauto].
  destruct (has b x); [easy | intros; now destruct H].
Qed.

Lemma meets_iff a b : meets a b = true <-> exists x, has a x = true /\ has b x = true.
Proof.
  unfold meets. setoid_rewrite <- andb_true_iff. unfold has. setoid_rewrite <- Z.land_spec.
  generalize (Z.land a b). intros s. destruct (Z.eqb_spec s 0) as [->|Hs].
  { split; [easy | intros [x H]; now rewrite Z.bits_0 in H]. }
  split; [intros _ | easy]. destruct (Z_lt_le_dec 0 s) as [Hpos|].
  - exists (Z.to_nat (Z.log2 s)). rewrite Z2Nat.id; auto using Z.bit_log2, Z.log2_nonneg.
  - destruct (proj1 (Z.bits_iff_neg_ex s)) as [k H]; [lia|]. exists (S (Z.to_nat k)). apply H. lia.
Qed.

Definition gather {A} (f : A -> Z) (test : A -> bool) (l : list A) (start : Z) : Z :=
  fold_left (fun s a => if test a then Z.lor (f a) s else s) l start.

Lemma has_gather {A} f test (l : list A) x : forall start, has (gather f test l start) x = true <->
  has start x = true \/ exists a, In a l /\ test a = true /\ has (f a) x = true.
Proof.
  induction l as [|a l IH]; intros start; simpl; [split; [auto | now intros [|(? & [] & _)]]|]. rewrite IH. split.
  - intros [H|(b & ? & ?)]; [|eauto]. destruct (test a) eqn:E; [apply has_union in H as []|]; eauto 6.
  - intros [H|(b & [->|] & E & ?)]; [left; destruct (test a) | left; rewrite E | eauto 6]; rewrite ?has_union; auto.
Qed.

(** Applies f so many times, and stops early once nothing changes. *)
Fixpoint settle (rounds : nat) (f : Z -> Z) (s : Z) : Z :=
  match rounds with 0 => s | S k => let next := f s in if Z.eqb next s then s else settle k f next end.

Lemma settle_iter f k : forall s, settle k f s = Nat.iter k f s.
Proof.
  induction k as [|k IH]; intros s; [easy|]. cbn [settle]. destruct (Z.eqb_spec (f s) s) as [E|_]; [|rewrite IH];
    clear IH; induction k; simpl in *; congruence.
Qed.

Section Tables.
  Context {A : Type} (default : A).
  Inductive table := Leaf | Node (even : table) (here : A) (odd : table).

  Fixpoint fetch (t : table) (key : positive) : A :=
    match t with Leaf => default | Node l a r =>
      match key with xH => a | xO k => fetch l k | xI k => fetch r k end
    end.
  Fixpoint store (t : table) (key : positive) (b : A) : table :=
    let '(l, a, r) := match t with Leaf => (Leaf, default, Leaf) | Node l a r => (l, a, r) end in
    match key with xH => Node l b r | xO k => Node (store l k b) a r | xI k => Node l a (store r k b) end.
  Definition get t (k : nat) : A := fetch t (Pos.of_succ_nat k).
  Definition put t (k : nat) : A -> table := store t (Pos.of_succ_nat k).

  Lemma fetch_store b k : forall t x, fetch (store t k b) x = if Pos.eqb x k then b else fetch t x.
  Proof. induction k as [k IH|k IH|]; intros [] []; simpl; rewrite ?IH; easy. Qed.

  Lemma get_put t k b x : get (put t k b) x = if x =? k then b else get t x.
  Proof.
    unfold get, put. rewrite fetch_store.
    destruct (Pos.eqb_spec (Pos.of_succ_nat x) (Pos.of_succ_nat k)), (Nat.eqb_spec x k); easy || lia.
  Qed.
End Tables.
Arguments table : clear implicits.

Fixpoint count_down (k : nat) (later : list nat) : list nat :=
  match k with 0 => later | S k => count_down k (k :: later) end.
Definition range (k : nat) : list nat := count_down k [].

Lemma range_seq k : range k = seq 0 k.
Proof.
  rewrite <- (app_nil_r (seq 0 k)). unfold range. generalize (@nil nat).
  induction k as [|k IH]; intros later; [easy|]. rewrite seq_S, <- app_assoc. apply IH.
Qed.

Definition size {A} (l : list A) : nat := fold_left (fun k _ => S k) l 0.

Definition add_up {A} (f : A -> Q) (l : list A) : Q := fold_left (fun s a => Qred (s + f a)) l 0%Q.

Lemma add_up_snoc {A} (f : A -> Q) l a : (add_up f (l ++ [a]) == add_up f l + f a)%Q.
Proof. unfold add_up. rewrite fold_left_app. apply Qred_correct. Qed.

Lemma add_up_cons {A} (f : A -> Q) a l : (add_up f (a :: l) == f a + add_up f l)%Q.
Proof.
  induction l as [|b l IH] using rev_ind; [rewrite (add_up_snoc f [] a); apply Qplus_comm|].
  rewrite app_comm_cons, !add_up_snoc. lra.
Qed.

(** The amounts with their indices, last first. *)
Definition numbered (l : list Q) : list (nat * Q) :=
  fold_left (fun done q => (match done with [] => 0 | (k, _) :: _ => S k end, q) :: done) l [].

Lemma numbered_spec l : numbered l = map (fun k => (k, amount l k)) (rev (seq 0 (length l))).
Proof.
  induction l as [|q l IH] using rev_ind; [easy|]. unfold numbered in *.
  rewrite fold_left_app, IH, app_length, Nat.add_1_r, seq_S, rev_unit. unfold amount. simpl. rewrite nth_middle.
  f_equal.
  - destruct (length l); [easy | now rewrite seq_S, rev_unit].
  - apply map_ext_in. intros k ?%in_rev%in_range. now rewrite app_nth1.
Qed.

Lemma all_numbered test l :
  forallb test (numbered l) = true <-> forall k, k < length l -> test (k, amount l k) = true.
Proof.
  rewrite numbered_spec, forallb_forall, <- Forall_forall, Forall_map, Forall_forall.
  split; intros H k Hk; apply H; [apply -> in_rev; now apply in_range | now apply in_range, in_rev].
Qed.

Lemma add_up_numbered f l : (add_up f (numbered l) == sum (fun k => f (k, amount l k)) (seq 0 (length l)))%Q.
Proof.
  rewrite numbered_spec, (sum_perm _ _ _ (Permutation_rev (seq 0 _))).
  induction (rev _) as [|k r IH]; [easy|]. cbn [map]. now rewrite add_up_cons, IH.
Qed.
