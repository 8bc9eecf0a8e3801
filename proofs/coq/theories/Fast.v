(** The certificate checker that users run. It hears one answer at a time, and gives the verdict of
    the plain rules on every input. *)

From Seriatim Require Export Cells.

Definition memory := table (list cell).
Inductive checking := Broken (r : rule) | Heard (rows : memory).

Record prefix := { free : Z; loads : table nat; chosen : list cell; derived : bool }.

Definition first_broken (tests : list (rule * (unit -> bool))) : option rule :=
  option_map fst (find (fun test => negb (snd test tt)) tests).

Lemma first_broken_cons r test rest :
  first_broken ((r, test) :: rest) = None <-> test tt = true /\ first_broken rest = None.
Proof. unfold first_broken. simpl. destruct (test tt); simpl; intuition easy. Qed.

Fixpoint each_once (k : nat) (met : table bool) (l : list nat) : bool :=
  match l with [] => true | i :: rest => (i <? k) && negb (get false met i) && each_once k (put false met i true) rest end.
(** With bits, as for a query, a list of a million would take quadratic time. *)
Definition is_order (k : nat) (l : list nat) : bool := (size l =? k) && each_once k Leaf l.

Lemma is_order_iff k l : is_order k l = true <-> orders k l.
Proof.
  unfold is_order, size. rewrite andb_true_iff, fold_left_length, Nat.eqb_eq, some_of_orders. apply and_iff_compat_l.
  enough (H : forall met, each_once k met l = true <-> NoDup l /\ forall i, In i l -> i < k /\ get false met i = false).
  { rewrite H. apply and_iff_compat_l. split; now intros Hl i Hi%Hl. }
  induction l as [|i l IH]; intros met; simpl; [split; [split; [constructor|] |]; easy|].
  rewrite !andb_true_iff, IH, NoDup_cons_iff, Nat.ltb_lt, negb_true_iff. split.
  - intros (? & ? & H). split; [split; [|easy]; intros [_ Hi]%H; now rewrite get_put, Nat.eqb_refl in Hi|].
    intros x [<-|[? Hx]%H]; [easy|]. rewrite get_put in Hx. now destruct (x =? i).
  - intros ([? ?] & Hnew). split; [auto|]. split; [easy|]. intros x Hx. rewrite get_put.
    destruct (Nat.eqb_spec x i) as [->|]; [easy | auto].
Qed.

Section Fast.
  Variables (n m : nat) (seats : item -> nat).

  Fixpoint new_agents (met : Z) (l : list agent) : bool :=
    match l with [] => true | i :: rest => (i <? n) && negb (has met i) && new_agents (Z.lor (only i) met) rest end.

  Definition act (rows : memory) (w : prefix) (i : agent) : prefix :=
    match (if derived w then sure_pick (free w) (get [] rows i) else None) with
    | None => Build_prefix (free w) (loads w) (chosen w) false
    | Some c =>
      let x := cell_item c in
      let holders := S (get 0 (loads w) x) in
      if seats x <=? holders then Build_prefix (Z.ldiff (free w) (only x)) (loads w) (c :: chosen w) true
      else Build_prefix (free w) (put 0 (loads w) x holders) (c :: chosen w) true
    end.
  Definition play rows (P : list agent) : prefix := fold_left (act rows) P (Build_prefix (all_before m) Leaf [] true).

  Definition begin : checking :=
    if (1 <=? n) && (n <=? fold_left (fun k j => k + seats j) (range m) 0) && forallb (fun j => 1 <=? seats j) (range m)
    then Heard Leaf else Broken Sizes.

  Definition hear (so_far : checking) (e : entry) : checking :=
    match so_far with Broken _ => so_far | Heard rows =>
      if negb (new_agents 0 (who e :: after e)) then Broken LegalQueries else
      if negb (took e <? m) then Broken ItemsInRange else
      if negb (Qle_bool 0 (worth e)) then Broken ValuesNonnegative else
      let w := play rows (after e) in
      let cells := get [] rows (who e) in
      if negb (has (free w) (took e)) then Broken AnswersWereFree else
      if clashes cells (took e) (worth e) then Broken ValuesWithinBounds else
      Heard (put [] rows (who e) (note cells (took e) (worth e) (if derived w then free w else only (took e))))
    end.

  Definition inconsistency (rows : memory) : option rule := first_broken
    [(ValuesWithinBounds, fun _ => forallb (fun i => cells_within_bounds (get [] rows i)) (range n));
     (NoCycle, fun _ => forallb (fun i => Z.eqb (settle m (peel_cells (get [] rows i)) (all_before m)) 0) (range n))].

  Definition shortfall (rows : memory) pi u p : option rule := first_broken
    [(IsSequence, fun _ => is_order n pi);
     (Derivable, fun _ => derived (play rows pi));
     (DualCounts, fun _ => (size u =? n) && (size p =? m));
     (DualsNonnegative, fun _ => nonnegative u && nonnegative p);
     (DualsCover, fun _ => let costs := numbered p in forallb (fun '(i, utility) =>
        let cells := get [] rows i in forallb (fun '(j, price) =>
          cells_cover cells j (utility + price)) costs) (numbered u));
     (NoGap, fun _ => Qeq_bool (add_up snd (numbered u) + add_up (fun '(j, price) =>
       times (seats j) price) (numbered p))
                               (add_up cell_value (chosen (play rows pi))))].

  (** A rule that the certificate breaks, if there is one. *)
  Definition conclude (so_far : checking) pi u p : option rule :=
    match so_far with
    | Broken r => Some r
    | Heard rows => match inconsistency rows with Some r => Some r | None => shortfall rows pi u p end
    end.

  Definition fast_check (c : certificate) : bool :=
    if conclude (fold_left hear (transcript c) begin) (claimed c) (utilities c) (prices c) then false else true.

  (** ** Agreement *)

  Lemma new_agents_iff l : new_agents 0 l = true <-> some_of n l.
  Proof.
    enough (H : forall met, new_agents met l = true <-> NoDup l /\ forall i, In i l -> i < n /\ has met i <> true).
    { rewrite H. apply and_iff_compat_l. split; intros Hl i Hi%Hl; [easy | now rewrite has_none]. }
    induction l as [|i l IH]; intros met; simpl; [split; [split; [constructor|] |]; easy|].
    rewrite !andb_true_iff, IH, NoDup_cons_iff, Nat.ltb_lt, negb_true_iff, <- not_true_iff_false. split.
    - intros (? & ? & H). split; [split; [|easy]; intros [_ Hi]%H; rewrite has_union, has_only in Hi; tauto|].
      intros k [<-|[? Hk]%H]; [easy | rewrite has_union in Hk; tauto].
    - intros ([? ?] & Hnew). split; [auto|]. split; [easy|]. intros k Hk. rewrite has_union, has_only.
      destruct (Hnew k (or_intror Hk)). split; [easy|]. now intros [<-|].
  Qed.

  Lemma begin_spec : match begin with Heard rows => rows = Leaf /\ enough_seats n m seats
                                    | Broken _ => ~ enough_seats n m seats end.
  Proof.
    assert (E : forall l k, fold_left (fun k j => k + seats j) l k = k + total seats l).
    { induction l as [|j l IH]; intros k; [easy|]. cbn [fold_left]. rewrite IH, total_cons. lia. }
    unfold begin. rewrite range_seq, E. set (test := _ && _).
    enough (H : test = true <-> enough_seats n m seats) by (destruct test; rewrite <- H; easy).
    unfold test. rewrite !andb_true_iff, all_below, !Nat.leb_le. apply and_iff_compat_l.
    split; intros H j Hj; apply Nat.leb_le, H, Hj.
  Qed.

  Section Memory.
    Context {K : facts} {rows : memory} (Hrows : forall i, represents K i (get [] rows i)).
    Context (Hseats : forall j, j < m -> 1 <= seats j).

    Definition mirrors (w : prefix) (picks : list item) : Prop :=
      (forall j, has (free w) j = true <-> In j (without (full seats picks) (seq 0 m))) /\
      forall j, has (free w) j = true -> get 0 (loads w) j = copies j picks.

    Lemma in_free picks j : In j (without (full seats picks) (seq 0 m)) <-> j < m /\ copies j picks < seats j.
    Proof.
      rewrite in_without, in_range. split; intros [Hj H]; (split; [easy|]); apply Hseats in Hj;
        rewrite (in_full seats picks j Hj) in *; lia.
    Qed.

    Lemma act_spec w picks i : mirrors w picks -> derived w = true -> let w' := act rows w i in
      match derive m K i (full seats picks) with
      | Some x => mirrors w' (x :: picks) /\ derived w' = true /\
                  exists c v, chosen w' = c :: chosen w /\ seen K i x = Some v /\ (v == cell_value c)%Q
      | None => mirrors w' picks /\ derived w' = false
      end.
    Proof.
      intros [Hfree Hloads] E. unfold act. rewrite E, (sure_pick_derives (Hrows i) m (free w)) by easy.
      pose proof (sure_pick_spec (free w) (get [] rows i)) as H. destruct (sure_pick _ _) as [c|]; [|easy].
      destruct H as ((v & ?)%(cell_seen (Hrows i)) & [Hc _]%andb_true_iff & _). cbn [option_map]. rewrite (Hloads _ Hc).
      destruct (Nat.leb_spec (seats (cell_item c)) (S (copies (cell_item c) picks)));
        (split; [split; intros j; cbn [free loads] | split; [easy | now exists c, v]]).
      - rewrite has_minus, has_only, Hfree, !in_free, copies_cons.
        destruct (Nat.eqb_spec (cell_item c) j) as [<-|]; lia.
      - rewrite has_minus, has_only, copies_cons. intros [->%Hloads ?]. now destruct (Nat.eqb_spec (cell_item c) j).
      - rewrite Hfree, !in_free, copies_cons. destruct (Nat.eqb_spec (cell_item c) j) as [<-|]; lia.
      - rewrite get_put, copies_cons, Nat.eqb_sym. intros ->%Hloads.
        now destruct (Nat.eqb_spec (cell_item c) j) as [<-|].
    Qed.

    Lemma play_snoc P i : play rows (P ++ [i]) = act rows (play rows P) i.
    Proof. unfold play. now rewrite fold_left_app. Qed.

    Lemma play_spec P : exists picks,
      derive_along m seats K [] P = (picks, derived (play rows P)) /\ mirrors (play rows P) picks.
    Proof.
      induction P as [|i P (picks & E & H)] using rev_ind.
      { exists []. split; [easy|]. split; [|easy]. intros j. rewrite in_without, in_range. simpl.
        rewrite has_all_before. tauto. }
      rewrite derive_along_app, E, play_snoc. destruct (derived (play rows P)) eqn:Ed.
      - pose proof (act_spec _ _ i H Ed) as Hact. simpl in *. destruct (derive _ _ _ _).
        + destruct Hact as (? & -> & _). eauto.
        + destruct Hact as (? & ->). eauto.
      - unfold act. rewrite Ed. eauto.
    Qed.

    Lemma play_outcome pi P : NoDup pi -> (exists R, pi = P ++ R) ->
      (derived (play rows P) = true <-> forall i, In i P -> derived_outcome m seats K pi i < m) /\
      (derived (play rows P) = true -> (add_up cell_value (chosen (play rows P)) ==
         sum (fun i => match seen K i (derived_outcome m seats K pi i) with Some v => v | None => 0 end) P)%Q).
    Proof.
      intros Hpi. induction P as [|i P IH] using rev_ind; [easy|]. intros [R E]. rewrite <- app_assoc in E.
      destruct IH as [Hall Hsum]; [eauto|]. destruct (play_spec P) as (picks & Ealong & H).
      rewrite <- Forall_forall, Forall_app, Forall_cons_iff, (Forall_forall _ P), <- Hall, play_snoc.
      rewrite <- (sum_perm _ _ _ (Permutation_cons_append P i)). cbn [sum fold_right].
      set (x := derived_outcome m seats K pi i). pose proof (eq_refl x) as Ex. unfold x at 2, derived_outcome in Ex.
      clearbody x. simpl in E. rewrite E, before_middle, Ealong in Ex by now rewrite <- E.
      destruct (derived (play rows P)) eqn:Ed; [|unfold act; rewrite Ed; simpl; split; [split; [|intros []] |]; easy].
      pose proof (act_spec _ _ i H Ed) as Hact. cbv zeta in Hact. destruct (derive _ _ _ _) eqn:Ederive; subst x.
      - destruct Hact as (_ & -> & c & v & -> & -> & ->). apply derive_Some in Ederive as [? _].
        split; [now repeat split|]. intros _. now rewrite add_up_cons, Hsum.
      - destruct Hact as (_ & ->). split; [split; [easy | lia] | easy].
    Qed.

    Lemma shortfall_iff pi u p : shortfall rows pi u p = None <-> proves n m seats K pi u p.
    Proof.
      unfold shortfall, proves, size. rewrite !first_broken_cons, is_order_iff, !fold_left_length, !andb_true_iff.
      rewrite !Nat.eqb_eq, Qeq_bool_iff, !add_up_numbered.
      assert (both : forall A B C : Prop, (A -> B <-> C) -> A /\ B <-> A /\ C) by (clear; tauto).
      apply both. intros Hpi.
      destruct (play_outcome pi pi (orders_NoDup n pi Hpi)) as [Hall Hsum]; [exists []; apply app_nil_end|].
      assert (E : (forall i, i < n -> derived_outcome m seats K pi i < m) <-> derived (play rows pi) = true).
      { rewrite Hall. split; intros H i Hi; apply H, (orders_In n pi i Hpi), Hi. }
      rewrite E. apply both. intros ->%Hsum. apply both. intros [Eu Ep]. apply both. intros _.
      cbv zeta. rewrite (sum_perm _ _ _ Hpi), all_numbered, Eu, Ep. split; intros [Hcover Hgap].
      - split; [|apply Hgap]. intros i j Hi%Hcover Hj. rewrite all_numbered, Ep in Hi.
        rewrite <- (cells_cover_bound (Hrows i)). auto.
      - split; [|now split]. intros i Hi. apply all_numbered. rewrite Ep. intros j Hj.
        rewrite (cells_cover_bound (Hrows i)). auto.
    Qed.
  End Memory.

  Lemma inconsistency_iff T rows : Forall (plausible n m) T ->
    (forall i, represents (shown m seats T) i (get [] rows i)) ->
    inconsistency rows = None <-> consistent n m (shown m seats T).
  Proof.
    intros HT Hrows. unfold inconsistency, consistent. rewrite !first_broken_cons, range_seq, !all_below.
    assert (E : forall i, Z.eqb (settle m (peel_cells (get [] rows i)) (all_before m)) 0 = true <->
                          acyclic m (shown m seats T) i = true).
    { intros i. rewrite settle_iter, empty_iff. unfold acyclic.
      assert (H : forall k x, has (Nat.iter k (peel_cells (get [] rows i)) (all_before m)) x = true <->
                              In x (Nat.iter k (peel (shown m seats T) i) (seq 0 m))).
      { induction k as [|k IH]; intros x; simpl; [now rewrite has_all_before, in_range|].
        rewrite (has_peel_cells (Hrows i)), peel_shown, IH. apply and_iff_compat_l.
        split; intros (v & y & ? & ? & ?%IH); eauto. }
      specialize (H m). destruct (Nat.iter m (peel _ _) _) as [|x]; split; try easy.
      - now intros _ x ?%H.
      - intros Hnone. destruct (Hnone x). apply H. now left. }
    split.
    - intros (Hbounds & Hcycle & _). split; [|intros i Hi; now apply E, Hcycle]. intros i x v z w Hs.
      apply (cells_within_bounds_iff (Hrows i)); [apply Hbounds | easy].
      destruct Hs as (e & over & Hin & <- & _). rewrite Forall_forall in HT.
      apply (legal_agent n _ (after e)), HT, (@shown_entries m seats). eauto.
    - intros [Hbounds Hcycle]. repeat split; intros i Hi; [|now apply E, Hcycle].
      apply (cells_within_bounds_iff (Hrows i)), Hbounds.
  Qed.

  Lemma hear_spec T : match fold_left hear T begin with
    | Heard rows => well_told n m seats T /\ forall i, represents (shown m seats T) i (get [] rows i)
    | Broken _ => ~ (well_told n m seats T /\ within_bounds (shown m seats T))
    end.
  Proof.
    induction T as [|e T IH] using rev_ind.
    { simpl. pose proof begin_spec as H. destruct begin; [now intros [[] _]|]. destruct H as [-> ?].
      split; [now split|]. intros i. split; [easy | now intros x v y (? & ? & [] & _)]. }
    rewrite fold_left_app, shown_snoc. cbn [fold_left].
    destruct (@learn_cons m seats (shown m seats T) e) as (over & Elearn & _).
    assert (E : well_told n m seats (T ++ [e]) <-> well_told n m seats T /\ plausible n m e /\
                ~ In (took e) (full seats (fst (derive_along m seats (shown m seats T) [] (after e))))).
    { unfold well_told. rewrite shown_snoc, Elearn, Forall_app, Forall_cons_iff, <- mem_In. cbn [answers_were_free].
      rewrite andb_true_iff, negb_true_iff, not_true_iff_false. pose proof (Forall_nil (plausible n m)). clear IH.
      tauto. }
    destruct (fold_left hear T begin) as [r|rows]; cbn [hear].
    { intros [[? _]%E Hbounds]. apply IH. split; [easy|]. rewrite Elearn in Hbounds.
      intros i x v z w ? ?. apply (Hbounds i x v z w); apply showed_cons; auto. }
    destruct IH as [HT Hrows]. destruct (play_spec Hrows (proj2 (proj1 HT)) (after e)) as (picks & Ealong & Hfree & _).
    rewrite Ealong in E. cbn [fst] in E.
    destruct (new_agents 0 _) eqn:Hlegal; [|intros [(_ & [?%new_agents_iff _] & _)%E _]; congruence].
    destruct (Nat.ltb_spec (took e) m); [|intros [(_ & (_ & ? & _) & _)%E _]; lia].
    destruct (Qle_bool 0 _) eqn:Hworth; [|intros [(_ & (_ & _ & ?%Qle_bool_iff) & _)%E _]; congruence].
    destruct (has _ (took e)) eqn:Htook; cbn [negb].
    2: { intros [(_ & _ & ?)%E _]. apply not_true_iff_false in Htook.
    now rewrite Hfree, in_without, in_range in Htook; apply Htook. }
    apply Hfree in Htook. destruct (clashes _ _ _) eqn:Hclash.
    { apply (clashes_iff (Hrows _)) in Hclash as (w & ? & Hne). rewrite Elearn. intros [_ Hbounds].
      apply Hne, Qle_antisym; apply (Hbounds (who e) (took e) _ (took e)); apply showed_cons; simpl; auto 6. }
    split.
    - apply E. apply new_agents_iff in Hlegal. apply Qle_bool_iff in Hworth. now apply in_without in Htook.
    - intros i. rewrite get_put. unfold learn. rewrite Ealong. destruct (Nat.eqb_spec i (who e)) as [->|].
      + apply (note_represents (Hrows _)); [easy | congruence|]. intros y.
        destruct (derived _); [|rewrite has_only; simpl; tauto]. rewrite Hfree. cbn [In]. rewrite !in_without in *.
        cbn [In]. clear - Htook. destruct (Nat.eq_dec (took e) y) as [<-|]; tauto.
      + apply other_agent; auto.
  Qed.

  Theorem fast_check_agrees c : fast_check c = check n m seats c.
  Proof.
    destruct c as [T pi u p]. apply eq_true_iff_eq. rewrite check_iff. unfold fast_check.
    cbn [transcript claimed utilities prices].
    pose proof (hear_spec T) as H. destruct (fold_left hear T begin) as [r|rows]; cbn [conclude].
    - split; [easy | intros (? & [? _] & _); now destruct H].
    - destruct H as [HT Hrows]. rewrite <- (inconsistency_iff T rows), <- (shortfall_iff Hrows); try apply HT; [|easy].
      destruct (inconsistency rows); [|destruct (shortfall _ _ _ _)]; now split.
  Qed.
End Fast.
