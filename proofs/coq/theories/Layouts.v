(** Both layouts of the seats give a model of the problem. *)

From Seriatim Require Export Reducing.

Lemma total_by_position f (test : nat -> bool) l :
  total (fun x => f (nth x l 0)) (filter (fun x => test (nth x l 0)) (seq 0 (length l))) = total f (filter test l).
Proof.
  induction l as [|a l IH] using rev_ind; [easy|].
  rewrite app_length, Nat.add_1_r, seq_S, !filter_app, !total_app, <- IH. f_equal.
  - rewrite (filter_ext_in _ (fun x => test (nth x l 0))) by (intros x ?%in_range; now rewrite app_nth1).
    apply total_eq. intros x [?%in_range _]%filter_In. now rewrite app_nth1.
  - simpl. rewrite nth_middle. destruct (test a); [|easy]. now rewrite !total_cons, nth_middle.
Qed.

Lemma total_by_kind (kind f : nat -> nat) k l : (forall x, In x l -> kind x < k) ->
  total f l = total (fun j => total f (filter (fun x => kind x =? j) l)) (seq 0 k).
Proof.
  induction l as [|a l IH]; intros H; [symmetry; apply (eq_trans (total_const 0 _)), Nat.mul_0_r|].
  pose proof (total_point (kind a) (fun _ => f a) _ (seq_NoDup k 0)) as E.
  rewrite (proj2 (mem_In _ _)) in E by (apply in_range, H; now left).
  rewrite total_cons, IH, <- E, <- total_plus by auto with datatypes. apply total_eq. intros j _. simpl.
  now destruct (kind a =? j).
Qed.

Lemma total_copies f j l : total f (filter (fun x => x =? j) l) = copies j l * f j.
Proof.
  induction l as [|a l IH]; [easy|]. rewrite copies_cons. cbn [filter].
  destruct (Nat.eqb_spec a j) as [->|]; rewrite ?total_cons; lia.
Qed.

Lemma copies_flat_map (k : nat -> nat) j l : NoDup l -> In j l -> copies j (flat_map (fun x => repeat x (k x)) l) = k j.
Proof.
  intros Hl Hj%mem_In. pose proof (total_point j k l Hl) as E. rewrite Hj in E. rewrite <- E. clear.
  induction l as [|a l IH]; [easy|]. cbn [flat_map]. unfold copies in *. rewrite count_app, total_cons, IH, Nat.eqb_sym.
  f_equal. induction (k a) as [|c IHc]; cbn [repeat]; rewrite ?count_cons, ?IHc; now destruct (a =? j).
Qed.

Section Layouts.
  Context {n m : nat} {U : problem} (HU : well_posed n m U).
  Variables (k : item -> nat) (c : Q).
  Hypotheses (Hn : 1 <= n) (Hk : forall j, j < m -> seats_that_matter n U j <= k j <= capacity U j)
    (Hlarge : large_enough n m U c) (Hshift : forall i j, i < n -> In j (wishes U i) -> (0 <= merit U i j + c)%Q).

  Lemma columns_give_a_model columns f : (forall j, In j columns -> j <= m /\ 1 <= f j) ->
    (forall j, j <= m -> copies j columns * f j = with_nothing n m k j) ->
    exists G, models n m U (Build_layout (length columns) (fun x => f (nth x columns 0)) (fun x =>
      nth x columns 0) c) G.
  Proof.
    intros Hcolumns Hcopies. set (L := Build_layout _ _ _ _).
    assert (Hkept : forall j, j <= m -> kept L j = with_nothing n m k j).
    { intros j <-%Hcopies. rewrite <- total_copies. apply (total_by_position f (fun x => x =? j)). }
    assert (Hitem : forall j, j < m -> kept L j = k j) by (intros j Hj; rewrite Hkept; [apply set_other|]; lia).
    assert (Hnothing : kept L m = n - total (kept L) (seq 0 m)).
    { rewrite Hkept, (total_eq _ k); [apply set_same | now intros j ?%in_range%Hitem | easy]. }
    assert (Hcolumn : forall x, x < width L -> stands_for L x <= m /\ 1 <= places L x) by (intros;
      now apply Hcolumns, nth_In).
    pose (place i x := rank (wishes U i) (stands_for L x)).
    pose (order i := stable_sort (fun x => inject_Z (- Z.of_nat (place i x))) (seq 0 (width L))).
    assert (Horder : forall i x y, x < width L -> y < width L -> place i x < place i y ->
      rank (order i) x < rank (order i) y).
    { intros i x y Hx Hy H. apply (sort_ranks _ _ _ (orders_seq _)); try easy. rewrite <- Zlt_Qlt. lia. }
    pose (worth i x := if mem (stands_for L x) (wishes U i) then (merit U i (stands_for L x) + c)%Q else 0%Q).
    assert (Hworth : forall i x, i < n -> (0 <= worth i x)%Q).
    { intros i x Hi. unfold worth. destruct (mem_spec (stands_for L x) (wishes U i)); [auto | lra]. }
    exists (Build_instance worth order). split; try easy; [split; [split | intros i Hi; split; [split|]] | ..]; auto.
    - split; [easy|]. rewrite (total_by_kind (stands_for L) _ (S m)), seq_S, total_app, total_cons.
      + fold (kept L). change (total (places L) _) with (kept L m). lia.
      + intros x ?%in_range%Hcolumn. lia.
    - apply Hcolumn.
    - apply (sort_ranks _ _ _ (orders_seq _)).
    - intros x y Hx Hy Hlt. apply Horder, Nat.nle_gt; try easy. intros Hle. pose proof (Hworth i y Hi).
      cbn [value] in Hlt. unfold worth at 2 in Hlt. destruct (mem_spec (stands_for L x) (wishes U i)) as [Hw|]; [|lra].
      destruct (ranked_merit HU i _ _ Hi Hw Hle) as [E%mem_In ?]. unfold worth in Hlt. rewrite E in Hlt. lra.
    - apply Hcolumn.
    - intros j Hj. rewrite Hitem; auto.
  Qed.

  Theorem layouts_give_models :
    (exists G, models n m U (by_seat n m k c) G) /\ exists G, models n m U (by_item n m k c) G.
  Proof.
    split; [apply (columns_give_a_model _ (fun _ => 1)) | apply (columns_give_a_model _ (with_nothing n m k))].
    - intros j (x & ?%in_range & ->%repeat_spec)%in_flat_map. lia.
    - intros j Hj. rewrite copies_flat_map; [lia | apply seq_NoDup | apply in_range; lia].
    - intros j [?%in_range ?%Nat.leb_le]%filter_In. lia.
    - intros j Hj. rewrite <- total_copies. set (l := filter _ (seq _ _)).
      replace (total _ _) with (total (fun x => if j =? x then with_nothing n m k x else 0) l).
      + rewrite total_point by apply NoDup_filter, seq_NoDup. destruct (mem_spec j l) as [|H]; [easy|].
        unfold l in H. rewrite filter_In, in_range, Nat.leb_le in H. lia.
      + induction l as [|a l IH]; [easy|]. rewrite total_cons, IH, Nat.eqb_sym. simpl. now destruct (a =? j).
  Qed.
End Layouts.

Theorem reduction_holds n m U : well_posed n m U -> reduction n m U.
Proof. intros HU. split; [apply (reduction_exact HU) | apply (layouts_give_models HU)]. Qed.
