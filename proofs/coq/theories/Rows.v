(** One agent's row of the proxy: its invariant, and the three ways in which a round changes it.
    Throughout, w and l are her true values and ranking. *)

From Seriatim Require Export Rankings.

Definition reweigh (r : row) x v (now_known : list item) : row :=
  Build_row (set (estimate r) x v) (stable_sort (set (estimate r) x v) (order r)) now_known.

Section Row.
  Variables (m : nat) (w : item -> Q) (l : list item).

  Record row_ok (r : row) : Prop := {
    ok_ranks : ranks m (estimate r) (order r);
    ok_over : forall j, j < m -> (w j <= estimate r j)%Q;
    ok_known : forall j, In j (known r) -> j < m /\ (estimate r j == w j)%Q;
    ok_source : forall j, j < m -> exists x, In x (known r) /\ (estimate r j == w x)%Q;
    ok_top : exists x, In x (known r) /\ rank l x = 0 }.

  Inductive row_step (r : row) : row -> Prop :=
  | step_C2 t : t < m -> ~ In t (known r) -> row_step r (reweigh r t (w t) (t :: known r))
  | step_C3 t j : j < m -> In t (known r) -> rank l t < rank l j -> (w t < estimate r j)%Q ->
      row_step r (reweigh r j (w t) (known r))
  | step_C4 t j : In t (known r) -> j < m -> rank l t < rank l j ->
      rank (order r) j < rank (order r) t -> (estimate r t == estimate r j)%Q ->
      row_step r (Build_row (estimate r) (swap t j (order r)) (known r)).

  Hypothesis truth : ranks m w l.

  Lemma lowered_edge_is_unknown r t j : row_ok r -> j < m -> In t (known r) -> rank l t < rank l j ->
    (w t < estimate r j)%Q -> (w j <= w t)%Q /\ ~ In j (known r).
  Proof.
    intros Hr Hj [Ht _]%(ok_known r Hr) Hrank Hlt.
    assert (w j <= w t)%Q by (apply (ranks_le t j truth); lia).
    split; [easy|]. intros []%(ok_known r Hr). lra.
  Qed.

  Theorem step_keeps_ok r r' : row_ok r -> row_step r r' -> row_ok r'.
  Proof.
    intros Hr Hstep. pose proof Hr as [Hranks Hover Hknown Hsource Htop].
    destruct Hstep as [t Ht Hnew | t j Hj Ht Hrank Hlt | t j Ht Hj _ _ E]; split; simpl; try easy.
    - apply sort_ranks, Hranks.
    - intros x Hx. unfold set. destruct (Nat.eqb_spec x t) as [->|]; [lra | auto].
    - intros x Hx. unfold set. destruct (Nat.eqb_spec x t) as [->|]; [easy|]. apply Hknown.
      destruct Hx; congruence.
    - intros x (y & ? & ?)%Hsource. unfold set. destruct (x =? t); [exists t | exists y]; auto with qarith.
    - destruct Htop as (x & ? & ?). eauto.
    - apply sort_ranks, Hranks.
    - intros x Hx. unfold set. destruct (Nat.eqb_spec x j) as [->|]; [|auto].
      now apply (lowered_edge_is_unknown r).
    - intros x Hx. rewrite set_other; [auto|]. intros ->. now apply (lowered_edge_is_unknown r t j).
    - intros x Hx. unfold set. destruct (x =? j); [now exists t | auto].
    - apply swap_ranks; try easy. now apply Hknown.
  Qed.

  Lemma step_is_monotone r r' : row_ok r -> row_step r r' ->
    incl (known r) (known r') /\ forall x, (estimate r' x <= estimate r x)%Q.
  Proof.
    intros Hr [t Ht _ | t j _ _ _ Hlt | ]; simpl; (split; [auto with datatypes|]); intros x; unfold set.
    - destruct (Nat.eqb_spec x t) as [->|]; [now apply ok_over | lra].
    - destruct (Nat.eqb_spec x j) as [->|]; lra.
    - lra.
  Qed.

  (** Phases 1 and 2, for an agent who picks first f and then t. *)
  Definition first_row (f t : item) : row :=
    let o := swap f 0 (seq 0 m) in
    {| estimate := set (fun _ => w f) t (w t);
       order := if negb (Qeq_bool (w t) (w f)) then swap t (nth (m - 1) o 0) o
                else if t =? f then o else swap t (nth 1 o 0) o;
       known := [t; f] |}.

  Lemma favourite_stays_first f t : f < m -> t < m -> rank (order (first_row f t)) f = 0.
  Proof.
    intros Hf Ht. simpl. set (o := swap f 0 (seq 0 m)).
    assert (Ho : orders m o) by (apply swap_orders, orders_seq; lia).
    assert (Hfirst : rank o f = 0) by (unfold o; rewrite rank_swap, transpose_left, rank_seq; lia).
    assert (Hkept : forall k, t <> f -> 0 < k < m -> rank (swap t (nth k o 0) o) f = 0).
    { intros k Hne [Hpos Hk%(rank_nth Ho)]. rewrite rank_swap.
      destruct (transpose_cases t (nth k o 0) f) as [[]|[[E _]|(_ & _ & ->)]]; [congruence | | easy].
      rewrite <- E in Hk. lia. }
    destruct (Nat.eqb_spec t f) as [->|]; [now rewrite Qeq_bool_refl|].
    destruct (negb _); apply Hkept; lia.
  Qed.

  Theorem first_row_ok f t : f < m -> t < m -> rank l f = 0 -> row_ok (first_row f t).
  Proof.
    intros Hf Ht Htop.
    assert (Hmax : forall j, j < m -> (w j <= w f)%Q) by (intros j Hj; apply (ranks_le f j truth); lia).
    split; simpl.
    - set (o := swap f 0 (seq 0 m)).
      assert (Ho : orders m o) by (apply swap_orders, orders_seq; lia).
      destruct (Qeq_spec (w t) (w f)) as [E|Hne]; simpl; split.
      + destruct (Nat.eqb_spec t f); [easy|]. apply swap_orders; [easy | apply (nth_bound Ho); lia | easy].
      + intros x y _ _. unfold set. destruct (x =? t), (y =? t); lra.
      + apply swap_orders; [easy | apply (nth_bound Ho); lia | easy].
      + intros x y Hx _. pose proof (Hmax t Ht). unfold set.
        destruct (Nat.eqb_spec x t) as [|Hxt], (Nat.eqb_spec y t) as [->|]; try lra. intros _.
        set (o' := swap _ _ o).
        assert (Ho' : orders m o') by (apply swap_orders; [easy | apply (nth_bound Ho); lia | easy]).
        assert (rank o' t = m - 1) by (unfold o'; rewrite rank_swap, transpose_left, (rank_nth Ho); lia).
        pose proof (rank_bound Ho' x Hx). pose proof (rank_inj Ho' x t Hx Ht). lia.
    - intros j Hj. unfold set. destruct (Nat.eqb_spec j t) as [->|]; [lra | auto].
    - intros j [<-|[<-|[]]]; [now rewrite set_same|]. unfold set. now destruct (Nat.eqb_spec f t) as [->|].
    - intros j _. unfold set. destruct (j =? t); [exists t | exists f]; auto with qarith.
    - eauto.
  Qed.
End Row.
