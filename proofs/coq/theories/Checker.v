(** The certificate rules are sound, and reject no true answer. *)

From Seriatim Require Export Knowledge Duality.

Lemma distinct_iff l : distinct l = true <-> NoDup l.
Proof.
  induction l as [|x l IH]; simpl; [intuition constructor|].
  rewrite andb_true_iff, NoDup_cons_iff, IH. destruct (mem_spec x l); simpl; intuition easy.
Qed.

Lemma different_agents_iff n l : different_agents n l = true <-> some_of n l.
Proof. unfold different_agents. rewrite andb_true_iff, distinct_iff, forallb_forall. now setoid_rewrite Nat.ltb_lt. Qed.

Lemma in_peel K i rest x : In x (peel K i rest) <->
  In x rest /\ exists e over y, In (e, over) K /\ who e = i /\ took e = x /\ In y over /\ In y rest.
Proof.
  unfold peel. rewrite filter_In, existsb_exists. apply and_iff_compat_l. split.
  - intros ([e over] & ? & [[?%Nat.eqb_eq ?%Nat.eqb_eq]%andb_true_iff (y & ? & ?%mem_In)%existsb_exists]%andb_true_iff).
    now exists e, over, y.
  - intros (e & over & y & ? & <- & <- & ? & ?%mem_In). exists (e, over). rewrite !Nat.eqb_refl.
    split; [easy|]. apply existsb_exists. eauto.
Qed.

Lemma peel_shown m seats T i rest x : In x (peel (shown m seats T) i rest) <->
  In x rest /\ exists v y, showed (shown m seats T) i x v y /\ y <> x /\ In y rest.
Proof.
  assert (H : forall e over, In (e, over) (shown m seats T) -> ~ In (took e) over).
  { induction T as [|e' T IH] using rev_ind; [easy|]. rewrite shown_snoc.
    destruct (@learn_cons m seats (shown m seats T) e') as (? & -> & ? & _). intros e over [[= <- <-]|]; eauto. }
  rewrite in_peel. apply and_iff_compat_l. split.
  - intros (e & over & y & Hin & ? & <- & ? & ?). exists (worth e), y.
    repeat split; [|apply H in Hin; congruence | easy].
    exists e, over. auto 6 with datatypes.
  - intros (v & y & (e & over & ? & ? & ? & _ & [|]) & ? & ?); [congruence | now exists e, over, y].
Qed.

(** No value is above an answer that was given while its item was free. *)
Definition within_bounds (K : facts) : Prop :=
  forall i x v z w, showed K i x v x -> showed K i z w x -> (v <= w)%Q.

Section Rules.
  Variables (n m : nat) (seats : item -> nat).

  Lemma within_bounds_iff T : let K := shown m seats T in
    forallb (fun e => passes (bound K (who e) (took e)) (Qle_bool (worth e))) T = true <-> within_bounds K.
  Proof.
    intros K. rewrite forallb_forall. setoid_rewrite (@shown_entries m seats). fold K. split.
    - intros H i x v z w (e & over & Hin & <- & <- & <- & _) Hz. specialize (H e (ex_intro _ over Hin)).
      apply passes_iff in H as (b & E & ->%Qle_bool_iff). pose proof (bound_spec K (who e) (took e)) as H.
      rewrite E in H. now apply H in Hz.
    - intros H e [over Hin]. assert (He : showed K (who e) (took e) (worth e) (took e)) by (exists e, over; simpl;
        auto 6).
      pose proof (bound_spec K (who e) (took e)) as Hb. destruct (bound K _ _); [|now apply Hb in He].
      destruct Hb as [[z ?] _]. apply Qle_bool_iff. eauto.
  Qed.

  (** The rules as propositions: those that each answer must meet as it comes, and those for the end. *)
  Definition plausible (e : entry) : Prop := legal n (who e) (after e) /\ took e < m /\ (0 <= worth e)%Q.
  Definition well_told T : Prop :=
    enough_seats n m seats /\ Forall plausible T /\ answers_were_free m seats (shown m seats T) = true.
  Definition consistent K : Prop := within_bounds K /\ forall i, i < n -> acyclic m K i = true.
  Definition proves K pi u p : Prop :=
    orders n pi /\ (forall i, i < n -> derived_outcome m seats K pi i < m) /\
    (length u = n /\ length p = m) /\ (nonnegative u = true /\ nonnegative p = true) /\
    (forall i j, i < n -> j < m -> passes (bound K i j) (fun b => Qle_bool b (amount u i + amount p j)) = true) /\
    (sum (amount u) (seq 0 n) + revenue m seats (amount p) == derived_welfare n m seats K pi)%Q.

  Lemma check_iff T pi u p : check n m seats (Build_certificate T pi u p) = true <->
    well_told T /\ consistent (shown m seats T) /\ proves (shown m seats T) pi u p.
  Proof.
    assert (Hplausible : Forall plausible T <-> forallb (fun e => different_agents n (who e :: after e)) T = true /\
      forallb (fun e => took e <? m) T = true /\ forallb (fun e => Qle_bool 0 (worth e)) T = true).
    { rewrite Forall_forall, !forallb_forall. setoid_rewrite different_agents_iff. setoid_rewrite Nat.ltb_lt.
      setoid_rewrite Qle_bool_iff. split; [intros H; split; [|split]; apply H | intros (H1 & H2 & H3) e He].
      split; [now apply H1 | auto]. }
    assert (Hseats : (forall j, j < m -> 1 <= seats j) <-> forallb (fun j => 1 <=? seats j) (seq 0 m) = true).
    { rewrite all_below. now setoid_rewrite Nat.leb_le. }
    assert (Hderived : forall f, (forall i, i < n -> f i < m) <-> forallb (fun i => f i <? m) (seq 0 n) = true).
    { intros f. rewrite all_below. now setoid_rewrite Nat.ltb_lt. }
    assert (Hcover : forall f, (forall i j, i < n -> j < m -> f i j = true) <->
                               forallb (fun i => forallb (f i) (seq 0 m)) (seq 0 n) = true).
    { intros f. rewrite all_below. setoid_rewrite all_below. split; auto. }
    unfold check, rules, well_told, enough_seats, consistent, proves. cbn [forallb snd].
    rewrite Hplausible, Hseats, Hderived, Hcover, <- all_below, <- within_bounds_iff, some_of_orders,
      <- different_agents_iff, <- Qeq_bool_iff, <- !Nat.leb_le, <- !Nat.eqb_eq, <- !andb_true_iff.
    now rewrite andb_true_r, <- !andb_assoc.
  Qed.

  Context {G : instance} (HG : valid_with n m seats G).

  Lemma derived_welfare_true K pi : true_facts n m G K -> (forall i, i < n -> derived_outcome m seats K pi i < m) ->
    (derived_welfare n m seats K pi == gain G (outcome_with seats G pi) (seq 0 n))%Q.
  Proof.
    intros HK H. apply sum_eq. intros i Hi%in_range%H. rewrite <- (derived_true HG HK) by easy.
    apply derived_seen in Hi as [v E]. rewrite E. now apply (seen_true HK) in E.
  Qed.

  Theorem check_sound c : check n m seats c = true ->
    Forall (gives_with seats G) (transcript c) -> optimal_with n m seats G (claimed c).
  Proof.
    destruct c as [T pi u p]. simpl.
    intros ((_ & HT & _) & _ & Hpi & Hderived & _ & [_ Hp] & Hcover & Hgap)%check_iff Hgives.
    assert (HK : true_facts n m G (shown m seats T)).
    { apply (shown_true HG). rewrite Forall_forall in *. intros e He. split; [now apply HT | auto]. }
    split; [easy|]. split; [now apply (outcome_seats_all HG)|]. intros M HM.
    rewrite <- (derived_welfare_true _ _ HK Hderived), <- Hgap.
    apply gain_at_most; [auto using amount_nonnegative | easy|]. intros i Hi.
    apply (bound_true HG HK), Hcover; [now apply in_range | now apply HM].
  Qed.

  Theorem honest_well_told T : Forall (honest n seats G) T -> well_told T.
  Proof.
    intros HT. split; [apply HG|]. split.
    - revert HT. apply Forall_impl. intros e (Hlegal & Htook & Hworth).
      destruct (pick_with_free HG _ _ Hlegal) as [Hm _]. rewrite <- Htook in Hm. do 2 (split; [easy|]).
      rewrite Hworth. apply (row_nonneg (proj2 HG)); [now apply legal_agent in Hlegal | easy].
    - induction T as [|e T IH] using rev_ind; [easy|]. apply Forall_app in HT as [HT (Hlegal & Htook & _)%Forall_inv].
      rewrite shown_snoc. destruct (@learn_cons m seats (shown m seats T) e) as (over & -> & _). simpl.
      rewrite IH, andb_true_r by easy. apply negb_true_iff, not_true_iff_false. rewrite mem_In.
      destruct (derive_along_prefix HG (shown_true HG T HT) (after e)) as (P & R & E & ->).
      destruct (pick_with_free HG _ _ Hlegal) as [Hm Hfree]. rewrite <- Htook in *. apply (not_full HG); [easy|].
      destruct Hlegal as [[_ Hd]%NoDup_cons_iff _]. simpl.
      rewrite (copies_taken _ _ _ _ _ _ Hd (app_nil_end _)) in Hfree. rewrite (copies_taken _ _ _ _ _ _ Hd E).
      rewrite E, load_app in Hfree. rewrite E. lia.
  Qed.

  Theorem honest_consistent T : Forall (honest n seats G) T -> consistent (shown m seats T).
  Proof.
    intros HK%(shown_true HG). split.
    - intros i x v z w (_ & _ & _ & -> & _)%HK. apply (fact_bounds HG HK).
    - intros i Hi. pose proof (row_orders (proj2 HG) i Hi) as Hrow.
      assert (H : forall k x, In x (Nat.iter k (peel (shown m seats T) i) (seq 0 m)) -> rank (ranking G i) x + k < m).
      { induction k as [|k IH]; intros x.
        - intros ?%in_range%(rank_bound Hrow). lia.
        - intros (_ & v & y & (_ & Hx & Hy & _ & ?)%HK & ? & ?%IH)%peel_shown.
          pose proof (rank_inj Hrow x y Hx Hy). lia. }
      specialize (H m). unfold acyclic. destruct (Nat.iter _ _ _) as [|x]; [easy|].
      specialize (H x (or_introl eq_refl)). lia.
  Qed.
End Rules.
