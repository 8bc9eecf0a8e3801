(** One agent's facts as a cell for each seen item, and that the cells answer as the facts do. *)

From Seriatim Require Export Structures Checker.

(** [covers] holds the item and those that she took it over; [beats] adds all that are surely worth less. *)
Record cell := { cell_item : item; cell_value : Q; covers : Z; beats : Z }.

Definition clashes (cells : list cell) t v : bool :=
  existsb (fun c => (cell_item c =? t) && negb (Qeq_bool (cell_value c) v)) cells.

(** She took t, worth v, from [among]. *)
Definition note (cells : list cell) t v (among : Z) : list cell :=
  Build_cell t v (gather covers (fun c => cell_item c =? t) cells among)
                 (gather covers (fun c => (cell_item c =? t) || below (cell_value c) v) cells among) ::
  map (fun c => if below v (cell_value c)
                then Build_cell (cell_item c) (cell_value c) (covers c) (Z.lor among (beats c)) else c)
      (filter (fun c => negb (cell_item c =? t)) cells).

(** Contradictory facts can make several picks sure. Then the least item counts, as in [derive]. *)
Fixpoint sure_pick (free : Z) (cells : list cell) : option cell :=
  match cells with [] => None | c :: rest =>
    let best := sure_pick free rest in
    if match best with Some d => cell_item c <? cell_item d | None => true end &&
       (has free (cell_item c) && within free (beats c)) then Some c else best
  end.

Definition cells_within_bounds (cells : list cell) : bool :=
  forallb (fun c => forallb (fun d => negb (has (covers d) (cell_item c)) || Qle_bool (cell_value c) (cell_value d))
                            cells) cells.

Definition peel_cells (cells : list cell) (rest : Z) : Z :=
  gather (fun c => only (cell_item c))
         (fun c => has rest (cell_item c) && meets (Z.ldiff (covers c) (only (cell_item c))) rest) cells 0.

Definition cells_cover (cells : list cell) j (limit : Q) : bool :=
  existsb (fun c => has (covers c) j && Qle_bool (cell_value c) limit) cells.

Record stands_for_facts (K : facts) i (c : cell) : Prop := {
  was_seen : exists v, showed K i (cell_item c) v (cell_item c);
  one_value : forall v y, showed K i (cell_item c) v y -> (v == cell_value c)%Q;
  covers_iff : forall y, has (covers c) y = true <-> exists v, showed K i (cell_item c) v y;
  beats_iff : forall y, has (beats c) y = true <->
    exists z w, showed K i z w y /\ (z = cell_item c \/ (w < cell_value c)%Q) }.
Definition represents (K : facts) i (cells : list cell) : Prop :=
  (forall c, In c cells -> stands_for_facts K i c) /\
  forall x v y, showed K i x v y -> exists c, In c cells /\ cell_item c = x.

Lemma sure_pick_spec free cells : let sure c := has free (cell_item c) && within free (beats c) = true in
  match sure_pick free cells with
  | Some c => In c cells /\ sure c /\ forall d, In d cells -> sure d -> cell_item c <= cell_item d
  | None => forall d, In d cells -> ~ sure d
  end.
Proof.
  cbv zeta. induction cells as [|c cells IH]; [easy|]. cbn [sure_pick]. destruct (sure_pick free cells) as [b|].
  - destruct IH as (? & ? & IH), (Nat.ltb_spec (cell_item c) (cell_item b)), (has free (cell_item c) && _) eqn:E;
      simpl; (split; [auto|]); (split; [easy|]); intros d [<-|Hd] Hsure; try specialize (IH d Hd Hsure);
        congruence || lia.
  - destruct (has free (cell_item c) && _) eqn:E; simpl; [|intros d [<-|]; [congruence | auto]].
    do 2 (split; [auto|]). now intros d [<-|?%IH].
Qed.

Lemma find_least test keep k x : forall from, find test (filter keep (seq from k)) = Some x ->
  forall y, In y (filter keep (seq from k)) -> test y = true -> x <= y.
Proof.
  induction k as [|k IH]; intros from; [easy|]. simpl. destruct (keep from); [simpl | apply IH].
  destruct (test from) eqn:E.
  - intros [= <-] y [<-|[?%in_seq _]%filter_In]; lia.
  - intros H y [<-|]; [congruence | now apply (IH _ H)].
Qed.

Section Represented.
  Context {K : facts} {i : agent} {cells : list cell} (H : represents K i cells).

  Lemma cell_of x v y : showed K i x v y ->
    exists c, In c cells /\ cell_item c = x /\ (v == cell_value c)%Q /\ has (covers c) y = true.
  Proof.
    intros Hs. destruct (proj2 H x v y Hs) as (c & Hc & <-). exists c.
    destruct (proj1 H c Hc) as [_ Hone Hcovers _]. rewrite Hcovers. eauto 6.
  Qed.

  Lemma of_cell c y : In c cells -> has (covers c) y = true ->
    exists v, showed K i (cell_item c) v y /\ (v == cell_value c)%Q.
  Proof. intros [_ ? Hcovers _]%H [v ?]%Hcovers. eauto. Qed.

  Lemma cell_shown c : In c cells -> exists v, showed K i (cell_item c) v (cell_item c) /\ (v == cell_value c)%Q.
  Proof. intros [[v ?] ? _ _]%H. eauto. Qed.

  Lemma cell_seen c : In c cells -> exists v, seen K i (cell_item c) = Some v /\ (v == cell_value c)%Q.
  Proof. intros [[v [w E]%showed_seen] ? _ _]%H. eauto using seen_Some. Qed.

  Lemma sure_pick_derives m free gone : (forall j, has free j = true <-> In j (without gone (seq 0 m))) ->
    derive m K i gone = option_map cell_item (sure_pick free cells).
  Proof.
    intros Hfree. unfold derive. set (l := without _ _) in *. set (test := fun x => passes _ _).
    assert (Hsure : forall c, In c cells -> has free (cell_item c) && within free (beats c) = true <->
                                            In (cell_item c) l /\ test (cell_item c) = true).
    { intros c Hc. destruct (cell_seen c Hc) as (v & Ev & ?). unfold test. rewrite Ev. simpl.
      rewrite andb_true_iff, Hfree, within_iff, forallb_forall. apply and_iff_compat_l.
      assert (E : forall y, has (beats c) y = true <-> (y =? cell_item c) || surely K i (cell_item c) y = true).
      { intros y. rewrite (sure_iff _ _ _ _ _ Ev), (beats_iff _ _ _ (proj1 H c Hc)).
        split; intros (z & w & ? & Hz); exists z, w; (split; [easy|]); (destruct Hz; [now left | right; lra]). }
      split; intros Hall y Hy; apply E, Hall, Hfree, Hy. }
    pose proof (sure_pick_spec free cells) as Hpick. cbv zeta in Hpick. destruct (find test l) as [x|] eqn:E.
    - destruct (find_some _ _ E) as [Hx Htest]. pose proof Htest as (v & (d & Hd & <-)%seen_Some%H & _)%passes_iff.
      pose proof (proj2 (Hsure d Hd) (conj Hx Htest)).
      destruct (sure_pick free cells) as [c|]; [|now apply Hpick in Hd].
      destruct Hpick as (Hc & []%Hsure & Hleast); [|easy]. simpl. f_equal.
      apply Nat.le_antisymm; [now apply (find_least _ _ _ _ _ E) | auto].
    - destruct (sure_pick free cells) as [c|]; [|easy].
      destruct Hpick as (Hc & [?%(find_none _ _ E) ?]%Hsure & _); [congruence | easy].
  Qed.

  Lemma cells_within_bounds_iff : cells_within_bounds cells = true <->
    forall x v z w, showed K i x v x -> showed K i z w x -> (v <= w)%Q.
  Proof.
    unfold cells_within_bounds. rewrite forallb_forall. split.
    - intros Hall x v z w (c & Hc%Hall & <- & -> & _)%cell_of (d & Hd & _ & -> & E)%cell_of.
      rewrite forallb_forall in Hc. apply Hc in Hd. rewrite E in Hd. now apply Qle_bool_iff.
    - intros Hall c (v & ? & ?)%cell_shown. apply forallb_forall. intros d Hd. destruct (has _ _) eqn:E; [|easy].
      apply (of_cell d _ Hd) in E as (w & ? & ?). apply Qle_bool_iff. enough (v <= w)%Q by lra. eauto.
  Qed.

  Lemma cells_cover_bound j limit : cells_cover cells j limit = passes (bound K i j) (fun b => Qle_bool b limit).
  Proof.
    apply eq_true_iff_eq. unfold cells_cover. rewrite bound_le, existsb_exists. split.
    - intros (c & Hc & [(v & ? & ?)%(of_cell c j Hc) ?%Qle_bool_iff]%andb_true_iff). exists (cell_item c), v.
      split; [easy | lra].
    - intros (x & v & (c & ? & _ & ? & E)%cell_of & ?). exists c. rewrite E. split; [easy | apply Qle_bool_iff; lra].
  Qed.

  Lemma has_peel_cells rest x : has (peel_cells cells rest) x = true <->
    has rest x = true /\ exists v y, showed K i x v y /\ y <> x /\ has rest y = true.
  Proof.
    unfold peel_cells. rewrite has_gather, has_none. split.
    - intros [[]|(c & Hc & [? (y & [(v & ? & _)%(of_cell c y Hc) Hne]%has_minus & ?)%meets_iff]%andb_true_iff &
        <-%has_only)].
      rewrite has_only in Hne. split; [easy|]. exists v, y. auto.
    - intros (? & v & y & (c & ? & <- & _ & ?)%cell_of & ? & ?). right. exists c.
      rewrite has_only, andb_true_iff, meets_iff. repeat split; try easy. exists y. rewrite has_minus, has_only. auto.
  Qed.

  Lemma clashes_iff t v : clashes cells t v = true <-> exists w, showed K i t w t /\ ~ (w == v)%Q.
  Proof.
    unfold clashes. rewrite existsb_exists. split.
    - intros (c & (w & ? & ?)%cell_shown & [<-%Nat.eqb_eq Hne]%andb_true_iff). exists w. split; [easy|].
      destruct (Qeq_spec (cell_value c) v); [easy | lra].
    - intros (w & (c & ? & <- & ? & _)%cell_of & ?). exists c. rewrite Nat.eqb_refl. split; [easy|].
      destruct (Qeq_spec (cell_value c) v); [lra | easy].
  Qed.

  Lemma other_agent e over : who e <> i -> represents ((e, over) :: K) i cells.
  Proof.
    intros Hne. assert (E : forall x v y, showed ((e, over) :: K) i x v y <-> showed K i x v y).
    { intros. rewrite showed_cons. tauto. }
    split; [intros c []%H; split; setoid_rewrite E; easy | intros x v y ?%E; now apply (proj2 H x v y)].
  Qed.

  Lemma note_represents e over among : who e = i -> clashes cells (took e) (worth e) <> true ->
    (forall y, has among y = true <-> In y (took e :: over)) ->
    represents ((e, over) :: K) i (note cells (took e) (worth e) among).
  Proof.
    intros Hwho Hclash Hamong. rewrite clashes_iff in Hclash.
    assert (E : forall x v y, showed ((e, over) :: K) i x v y <->
                              took e = x /\ worth e = v /\ has among y = true \/ showed K i x v y).
    { intros. rewrite showed_cons, Hamong. split; [intros [(_ & <- & ?)|] | intros [(<- & ?)|]]; auto. }
    split; [intros c [<-|(d & <- & [Hd Hne%negb_true_iff%Nat.eqb_neq]%filter_In)%in_map_iff]|].
    - split; cbn [cell_item cell_value covers beats].
      + exists (worth e). apply E. left. rewrite Hamong. simpl. auto.
      + intros v y [(_ & <- & _)|?%showed_self]%E; [easy|].
        destruct (Qeq_dec v (worth e)); [easy | destruct Hclash; eauto].
      + intros y. rewrite has_gather. split.
        * intros [|(c & Hc & <-%Nat.eqb_eq & (v & ? & _)%(of_cell c y Hc))];
            [exists (worth e) | exists v]; apply E; auto.
        * intros [v [(_ & _ & ?)|(c & ? & ?%Nat.eqb_eq & _ & ?)%cell_of]%E]; eauto 6.
      + intros y. rewrite has_gather. split.
        * intros [|(c & Hc & Hlow & (v & ? & Ev)%(of_cell c y Hc))]; [exists (took e), (worth e); rewrite E; auto 6|].
          rewrite orb_true_iff, Nat.eqb_eq, below_lt, <- Ev in Hlow. exists (cell_item c), v. rewrite E. auto.
        * intros (z & w & [(_ & _ & ?)|(c & ? & <- & Ew & ?)%cell_of]%E & Hlow); [auto|]. right. exists c.
          now rewrite orb_true_iff, Nat.eqb_eq, below_lt, <- Ew.
    - destruct (proj1 H d Hd) as [[v0 Hseen] Hone Hcovers Hbeats].
      assert (Ed : forall v y, showed ((e, over) :: K) i (cell_item d) v y <-> showed K i (cell_item d) v y).
      { intros. rewrite E. split; [intros [[? _]|]; congruence | auto]. }
      destruct (below_spec (worth e) (cell_value d)); split; cbn [cell_item cell_value covers beats];
        try (setoid_rewrite Ed; eauto; fail); intros y; rewrite ?has_union, Hbeats; split.
      + intros [|(z & w & ? & ?)]; [exists (took e), (worth e) | exists z, w]; rewrite E; auto 6.
      + intros (z & w & [(_ & _ & ?)|]%E & ?); eauto.
      + intros (z & w & ? & ?). exists z, w. rewrite E. auto.
      + intros (z & w & [(<- & <- & _)|]%E & Hlow); [destruct Hlow; [congruence | lra] | eauto].
    - intros x v y Hs%E. destruct (Nat.eq_dec (took e) x); [eexists; split; [now left | easy]|].
      destruct Hs as [|(c & Hc & <-)%H]; [tauto|]. eexists. split.
      + right. apply in_map, filter_In. split; [exact Hc|]. apply negb_true_iff, Nat.eqb_neq. congruence.
      + cbv beta. now destruct (below _ _).
  Qed.
End Represented.
