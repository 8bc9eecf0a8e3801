(** Whatever is derived from a transcript is true of every instance that gives its answers. *)

From Seriatim Require Export Seating Learners.

(** Agent i took x, worth v, and y is x or an item that she took it over. *)
Definition showed (K : facts) i x v y : Prop :=
  exists e over, In (e, over) K /\ who e = i /\ took e = x /\ worth e = v /\ In y (x :: over).

Lemma showed_cons e over K i x v y : showed ((e, over) :: K) i x v y <->
  who e = i /\ took e = x /\ worth e = v /\ In y (x :: over) \/ showed K i x v y.
Proof.
  split.
  - intros (e' & over' & [[= <- <-]|] & ?); [auto | right; now exists e', over'].
  - intros [|(e' & over' & ? & ?)]; [exists e, over | exists e', over']; auto with datatypes.
Qed.

Lemma showed_self K i x v y : showed K i x v y -> showed K i x v x.
Proof. intros (e & over & ? & ? & ? & ? & _). exists e, over. auto 6 with datatypes. Qed.

Lemma seen_Some K i x v : seen K i x = Some v -> showed K i x v x.
Proof.
  unfold seen. destruct (find _ K) as [[e over]|] eqn:E; [|easy]. intros [= <-].
  apply find_some in E as [? [?%Nat.eqb_eq ?%Nat.eqb_eq]%andb_true_iff]. exists e, over. auto 6 with datatypes.
Qed.

Lemma showed_seen K i x v y : showed K i x v y -> exists w, seen K i x = Some w.
Proof.
  intros (e & over & Hin & <- & <- & _). unfold seen. destruct (find _ K) eqn:E; [simpl; eauto|].
  apply find_none with (x := (e, over)) in E; [|easy]. now rewrite !Nat.eqb_refl in E.
Qed.

Lemma sure_iff K i x v y : seen K i x = Some v ->
  (y =? x) || surely K i x y = true <-> exists z w, showed K i z w y /\ (z = x \/ (w < v)%Q).
Proof.
  intros Hv. unfold surely. rewrite Hv, orb_true_iff, Nat.eqb_eq, existsb_exists. split.
  - intros [->|([e over] & Hin & H)]; [eauto 6 using seen_Some|].
    rewrite andb_true_iff, orb_true_iff, !andb_true_iff, !Nat.eqb_eq, !mem_In, below_lt in H.
    exists (took e), (worth e). split; [exists e, over; simpl in *|]; tauto.
  - intros (z & w & (e & over & Hin & Hi & <- & <- & Hy) & H). destruct (Nat.eq_dec y x); [auto | right].
    exists (e, over). rewrite andb_true_iff, orb_true_iff, !andb_true_iff, !Nat.eqb_eq, !mem_In, below_lt.
    simpl in *. intuition congruence.
Qed.

Lemma bound_spec K i j : match bound K i j with
  | Some b => (exists x, showed K i x b j) /\ forall x v, showed K i x v j -> (b <= v)%Q
  | None => forall x v, ~ showed K i x v j end.
Proof.
  induction K as [|[e over] K IH]; [now intros x v (? & ? & [] & _)|]. cbn [bound].
  assert (H : reflect (who e = i /\ In j (took e :: over)) ((who e =? i) && mem j (took e :: over))).
  { apply iff_reflect. now rewrite andb_true_iff, Nat.eqb_eq, mem_In. }
  destruct (bound K i j) as [b|]; cbn [passes]; [destruct IH as [[z Hz] IH], (below_spec b (worth e))|];
    destruct H as [H|H]; cbn [andb negb]; setoid_rewrite showed_cons.
  all: try (split; [solve [eauto | exists (took e); tauto]|]).
  all: intros x v [(? & <- & <- & ?)|Hold%IH]; tauto || lra.
Qed.

Lemma bound_le K i j c :
  passes (bound K i j) (fun b => Qle_bool b c) = true <-> exists x v, showed K i x v j /\ (v <= c)%Q.
Proof.
  pose proof (bound_spec K i j) as H. destruct (bound K i j) as [b|]; simpl.
  - rewrite Qle_bool_iff. destruct H as [[x ?] H']. split; [eauto | intros (z & v & ?%H' & ?); lra].
  - split; [easy | now intros (x & v & ?%H & _)].
Qed.

Lemma derive_Some m K i gone x : derive m K i gone = Some x -> x < m /\ ~ In x gone /\ exists v,
  seen K i x = Some v /\ forall y, y < m -> ~ In y gone -> exists z w, showed K i z w y /\ (z = x \/ (w < v)%Q).
Proof.
  intros [[?%in_range ?]%in_without (v & Hv & Hsure)%passes_iff]%find_some. do 2 (split; [easy|]).
  exists v. split; [easy|]. intros y Hy Hfree. apply (sure_iff _ _ _ _ _ Hv).
  rewrite forallb_forall in Hsure. apply Hsure, in_without. now rewrite in_range.
Qed.

Section Deriving.
  Context {m : nat} {seats : item -> nat}.

  Lemma shown_snoc T e : shown m seats (T ++ [e]) = learn m seats (shown m seats T) e.
  Proof. unfold shown. now rewrite fold_left_app. Qed.

  Lemma learn_cons K e : exists over, learn m seats K e = (e, over) :: K /\ ~ In (took e) over /\
    forall y, In y over -> y < m.
  Proof.
    unfold learn. destruct (derive_along _ _ _ _ _) as [picks []]; eexists; (split; [easy|]); [|easy].
    setoid_rewrite in_without. setoid_rewrite in_range. simpl. tauto.
  Qed.

  Lemma shown_entries T e : In e T <-> exists over, In (e, over) (shown m seats T).
  Proof.
    induction T as [|e' T IH] using rev_ind; [split; [easy | now intros []]|]. rewrite shown_snoc, in_app_iff, IH.
    destruct (learn_cons (shown m seats T) e') as (over & -> & _). simpl. split.
    - intros [[? ?]|[<-|[]]]; eauto.
    - intros [? [[= ->]|]]; eauto.
  Qed.

  Lemma derive_along_app K P R : forall start, derive_along m seats K start (P ++ R) =
    let (picks, whole) := derive_along m seats K start P in
    if whole then derive_along m seats K picks R else (picks, false).
  Proof. induction P as [|k P IH]; intros start; [easy|]. simpl. now destruct (derive m K k _). Qed.

  Lemma derived_seen K pi i : derived_outcome m seats K pi i < m ->
    exists v, seen K i (derived_outcome m seats K pi i) = Some v.
  Proof.
    unfold derived_outcome. destruct (derive_along _ _ _ _ _) as [picks []], (derive _ _ _ _) eqn:E; try lia.
    apply derive_Some in E as (_ & _ & v & ? & _). eauto.
  Qed.

  (** Along any list of agents, all picks are derived, or the first that is not can be asked for. *)
  Lemma derived_or_frugal K pi : NoDup pi ->
    (exists picks, derive_along m seats K [] pi = (picks, true) /\
                   forall i, In i pi -> derived_outcome m seats K pi i < m) \/
    exists P i R, pi = P ++ i :: R /\ frugal_query m seats K i P = true /\
                  forall k, In k P -> derived_outcome m seats K P k < m.
  Proof.
    induction pi as [|i P IH] using rev_ind; intros Hd; [left; now exists []|].
    destruct IH as [(picks & E & Hall)|(P' & k & R & -> & ?)]; [now apply NoDup_app_iff in Hd | |].
    - destruct (derive m K i (full seats picks)) as [x|] eqn:Ex.
      + left. exists (x :: picks). rewrite derive_along_app, E. simpl. rewrite Ex. split; [easy|].
        unfold derived_outcome in *. intros k [Hk|[<-|[]]]%in_app_iff.
        * rewrite before_prefix; auto.
        * rewrite before_middle, E, Ex by easy. now apply derive_Some in Ex.
      + right. exists P, i, []. unfold frugal_query. now rewrite E, Ex.
    - right. exists P', k, (R ++ [i]). now rewrite <- app_assoc.
  Qed.
End Deriving.

Section Truth.
  Context {n m : nat} {seats : item -> nat} {G : instance} (HG : valid_with n m seats G).
  Let rows := proj2 HG.

  Definition true_facts (K : facts) : Prop := forall i x v y, showed K i x v y ->
    i < n /\ x < m /\ y < m /\ (v == value G i x)%Q /\ rank (ranking G i) x <= rank (ranking G i) y.

  Lemma no_facts : true_facts [].
  Proof. now intros i x v y (? & ? & [] & _). Qed.

  Section Facts.
    Context {K : facts} (HK : true_facts K).

    Lemma seen_true i x v : seen K i x = Some v -> i < n /\ x < m /\ (v == value G i x)%Q.
    Proof. now intros ?%seen_Some%HK. Qed.

    Lemma fact_bounds i x v y : showed K i x v y -> (value G i y <= v)%Q.
    Proof. intros (Hi & ? & ? & -> & ?)%HK. now apply (ranks_le _ _ (row_ranks rows _ Hi)). Qed.

    Lemma bound_true i j c : passes (bound K i j) (fun b => Qle_bool b c) = true -> (value G i j <= c)%Q.
    Proof. intros (x & v & ?%fact_bounds & ?)%bound_le. lra. Qed.

    (** A sure pick is the true one, and bounds every free item. *)
    Lemma derive_true i gone x : derive m K i gone = Some x -> x = favourite G i gone /\
      forall y, y < m -> ~ In y gone -> exists z w, showed K i z w y /\ (w <= value G i x)%Q.
    Proof.
      intros (Hx & Hfree & v & (Hi & _ & Hv)%seen_true & Hsure)%derive_Some. split.
      - destruct (favourite_first rows i gone x Hi Hx Hfree) as (Hm & Hf & Hle).
        apply (rank_inj (row_orders rows i Hi)), Nat.le_antisymm; try easy.
        destruct (Hsure _ Hm Hf) as (z & w & H & [->|Hlt]); [now apply HK in H|].
        apply fact_bounds in H. apply Nat.lt_le_incl, (row_ranks rows i Hi); [easy.. | lra].
      - intros y Hy Hf. destruct (Hsure y Hy Hf) as (z & w & H & Hz). exists z, w. split; [easy|].
        apply HK in H as (_ & _ & _ & ? & _). destruct Hz as [->|]; lra.
    Qed.

    Lemma derive_along_prefix P : exists P' R, P = P' ++ R /\
      derive_along m seats K [] P = (taken_with seats G P', if R then true else false).
    Proof.
      unfold taken_with. generalize (@nil item) at 1 2. induction P as [|k P IH]; intros picks; [now exists [], []|].
      simpl. destruct (derive m K k _) as [x|] eqn:E; [|now exists [], (k :: P)].
      destruct (IH (x :: picks)) as (P' & R & -> & ->). apply derive_true in E as [-> _]. now exists (k :: P'), R.
    Qed.

    Lemma derive_along_true P picks : derive_along m seats K [] P = (picks, true) -> picks = taken_with seats G P.
    Proof. destruct (derive_along_prefix P) as (P' & [] & -> & ->); [rewrite app_nil_r|]; congruence. Qed.

    Lemma derived_true pi i : derived_outcome m seats K pi i < m ->
      derived_outcome m seats K pi i = outcome_with seats G pi i.
    Proof.
      unfold derived_outcome. destruct (derive_along _ _ _ _ _) as [picks []] eqn:E, (derive _ _ _ _) eqn:Ex; try lia.
      apply derive_along_true in E as ->. now apply derive_true in Ex.
    Qed.

    Lemma learn_true e : legal n (who e) (after e) -> gives_with seats G e -> true_facts (learn m seats K e).
    Proof.
      intros Hlegal [Htook Hworth]. pose proof (legal_agent _ _ _ Hlegal) as Hi. unfold learn.
      destruct (pick_with_free HG _ _ Hlegal) as [Hm _]. rewrite <- Htook in Hm.
      destruct (derive_along m seats K [] (after e)) as [picks whole] eqn:E.
      intros i x v y [(<- & <- & <- & [<-|Hy])|]%showed_cons; [easy | | now apply HK].
      destruct whole; [|easy]. apply derive_along_true in E as ->.
      apply in_without in Hy as [Hy%in_range Hfree]. repeat split; try easy.
      rewrite Htook. apply (favourite_first rows); auto with datatypes.
    Qed.
  End Facts.

  Definition honest (e : entry) : Prop := legal n (who e) (after e) /\ gives_with seats G e.

  Theorem shown_true T : Forall honest T -> true_facts (shown m seats T).
  Proof.
    induction T as [|e T IH] using rev_ind; [intros _; apply no_facts|].
    intros [? []%Forall_inv]%Forall_app. rewrite shown_snoc. apply learn_true; auto.
  Qed.
End Truth.
Arguments true_facts : clear implicits.
Arguments honest : clear implicits.
