(** The rule of short certificates is sound, and the checker that users run keeps to it. *)

From Seriatim Require Export Fast.

Theorem table_rule_sound n m seats G pi u p : valid_with n m seats G ->
  proves_on_table n m seats G pi u p -> optimal_with n m seats G pi.
Proof.
  intros HG (Hpi & _ & Hp & Hcover & Hgap). split; [easy|]. split; [now apply (outcome_seats_all HG)|].
  intros M HM. rewrite <- Hgap. apply gain_at_most; [easy.. |].
  intros i Hi. apply Hcover; [now apply in_range | now apply HM].
Qed.

(** Along l, the values never rise, from at most [last] to at least 0. *)
Fixpoint descends (w : item -> Q) (last : Q) (l : list item) : bool :=
  match l with [] => Qle_bool 0 last | x :: rest => Qle_bool (w x) last && descends w (w x) rest end.

Lemma descends_spec w l : forall last, descends w last l = true ->
  (0 <= last)%Q /\ (forall x, In x l -> (0 <= w x <= last)%Q) /\
  forall x y, In x l -> In y l -> (w y < w x)%Q -> rank l x < rank l y.
Proof.
  induction l as [|z l IH]; intros last; cbn [descends]; [now intros ?%Qle_bool_iff|].
  intros [?%Qle_bool_iff (? & Hbelow & Hranks)%IH]%andb_true_iff. split; [lra|]. split.
  - intros x [<-|?%Hbelow]; lra.
  - intros x y Hx Hy Hlt. rewrite !rank_cons. destruct (Nat.eqb_spec z y) as [<-|].
    + destruct Hx as [<-|?%Hbelow]; exfalso; lra.
    + destruct (Nat.eqb_spec z x); [lia|]. apply -> Nat.succ_lt_mono. simpl in Hx, Hy. apply Hranks; tauto.
Qed.

Section Table.
  Variables (n m : nat) (seats : item -> nat) (G : instance).

  Definition row_is_valid (i : agent) : bool :=
    let l := ranking G i in is_order m l && descends (value G i) (value G i (hd 0 l)) l.

  (** How many agents each item has, and what their items are worth to them. *)
  Definition take_turn (so_far : table nat * Q) (i : agent) : table nat * Q :=
    let (loads, worth) := so_far in
    let x := match find (fun j => get 0 loads j <? seats j) (ranking G i) with Some j => j | None => 0 end in
    (put 0 loads x (S (get 0 loads x)), Qred (worth + value G i x)).
  Definition played (pi : list agent) : Q := snd (fold_left take_turn pi (Leaf, 0%Q)).

  (** A rule that the table or the certificate breaks, if there is one. *)
  Definition judge_on_table pi (u : agent -> Q) (p : item -> Q) : option rule :=
    let agents := range n in
    let items := range m in
    first_broken
      [(Sizes, fun _ => match begin n m seats with Heard _ => forallb row_is_valid agents | Broken _ => false end);
       (IsSequence, fun _ => is_order n pi);
       (DualsNonnegative, fun _ =>
          forallb (fun i => Qle_bool 0 (u i)) agents && forallb (fun j => Qle_bool 0 (p j)) items);
       (DualsCover, fun _ => forallb (fun i => forallb (fun j => Qle_bool (value G i j) (u i + p j)) items) agents);
       (NoGap, fun _ => Qeq_bool (add_up u agents + add_up (fun j => times (seats j) (p j)) items) (played pi))].

  Lemma rows_valid : forallb row_is_valid (seq 0 n) = true -> valid_rows n m G.
  Proof.
    rewrite all_below. intros H i [Hl%is_order_iff (_ & Hsigns & Hranks)%descends_spec]%H%andb_true_iff.
    split; [split; [easy|]; intros x y ? ?; apply Hranks | intros j ?; apply Hsigns]; now apply (orders_In m).
  Qed.

  Lemma take_turn_spec loads worth i picks : valid_with n m seats G -> i < n ->
    (forall j, get 0 loads j = copies j picks) ->
    let x := favourite G i (full seats picks) in
    take_turn (loads, worth) i = (put 0 loads x (S (get 0 loads x)), Qred (worth + value G i x)).
  Proof.
    intros HG Hi Hloads. unfold take_turn, favourite, without.
    enough (E : forall l, (forall j, In j l -> j < m) ->
      match find (fun j => get 0 loads j <? seats j) l with Some j => j | None => 0 end =
      hd 0 (filter (fun j => negb (mem j (full seats picks))) l)).
    { rewrite E; [easy|]. intros j. now apply orders_In, (row_orders (proj2 HG)). }
    induction l as [|j l IH]; [easy|]. intros Hl. cbn [find filter]. rewrite Hloads.
    pose proof (not_full HG picks j (Hl j (or_introl eq_refl))) as Hfree.
    destruct (Nat.ltb_spec (copies j picks) (seats j)), (mem_spec j (full seats picks)); cbn [negb hd];
      [tauto | easy | auto with datatypes | intuition lia].
  Qed.

  Lemma played_spec pi : valid_with n m seats G -> orders n pi ->
    (played pi == gain G (outcome_with seats G pi) (seq 0 n))%Q.
  Proof.
    intros HG Hpi. unfold played, gain. rewrite <- (sum_perm _ _ _ Hpi).
    enough (H : forall P R, pi = P ++ R -> let so_far := fold_left take_turn P (Leaf, 0%Q) in
      (forall j, get 0 (fst so_far) j = copies j (taken_with seats G P)) /\
      (snd so_far == gain G (outcome_with seats G pi) P)%Q) by apply (H pi [] (eq_sym (app_nil_r pi))).
    induction P as [|i P IH] using rev_ind; intros R E; [easy|]. rewrite <- app_assoc in E.
    specialize (IH _ E). cbv zeta in *. rewrite fold_left_app, taken_with_snoc. cbn [fold_left].
    destruct (fold_left take_turn P _) as [loads worth], IH as [Hloads Hworth].
    assert (Hi : i < n) by (apply (orders_In n pi i Hpi); rewrite E; auto with datatypes).
    rewrite (take_turn_spec _ _ _ _ HG Hi Hloads). fold (pick_with seats G i P). cbn [fst snd] in *. split.
    - intros j. rewrite get_put, copies_cons, !Hloads, Nat.eqb_sym.
      now destruct (Nat.eqb_spec (pick_with seats G i P) j) as [<-|].
    - unfold gain in *. rewrite Qred_correct, Hworth, <- (sum_perm _ _ _ (Permutation_cons_append P i)).
      replace (pick_with seats G i P) with (outcome_with seats G pi i); [apply Qplus_comm|].
      apply orders_NoDup in Hpi. unfold outcome_with. subst pi. simpl in *. now rewrite before_middle.
  Qed.

  Theorem judge_on_table_sound pi u p : judge_on_table pi u p = None ->
    valid_with n m seats G /\ proves_on_table n m seats G pi u p.
  Proof.
    assert (Hsum : forall f l, (add_up f l == sum f l)%Q).
    { intros f l. induction l as [|x l IH]; [easy|]. now rewrite add_up_cons, IH. }
    unfold judge_on_table. rewrite !range_seq, !first_broken_cons, andb_true_iff, is_order_iff, !all_below.
    intros (Hvalid & Hpi & [Hu Hp] & Hcover & Hgap%Qeq_bool_iff & _).
    assert (HG : valid_with n m seats G).
    { pose proof (begin_spec n m seats) as H. destruct (begin n m seats); [easy|]. now split; [|apply rows_valid]. }
    split; [easy|]. split; [easy|]. split; [now intros i ?%Hu%Qle_bool_iff|]. split; [now intros j ?%Hp%Qle_bool_iff|].
    split; [|now rewrite <- played_spec, <- Hgap, !Hsum].
    intros i j Hi%Hcover Hj. rewrite all_below in Hi. now apply Qle_bool_iff, Hi.
  Qed.
End Table.
