(** The auction is never stuck. The heart is the probe: a tight edge that leaves the tree leads to a
    frugal query after a line-up, or to a confirmed edge that leaves the tree. *)

From Seriatim Require Export Market Trading.

Lemma load_filter (test : item -> bool) M A j : test j = true ->
  load M (filter (fun k => test (M k)) A) j = load M A j.
Proof.
  intros Hj. induction A as [|k A IH]; [easy|]. cbn [filter].
  destruct (test (M k)) eqn:E; rewrite !load_cons, IH; [easy|]. destruct (Nat.eqb_spec (M k) j); [congruence | easy].
Qed.

Lemma tight_iff s i j : tight s i j = true <->
  exists b, bound (knowledge s) i j = Some b /\ (b == utility s i + price s j)%Q.
Proof. unfold tight. rewrite passes_iff. now setoid_rewrite Qeq_bool_iff. Qed.

Definition leaving m s := list_prod (filter (in_tree s) (entered s)) (without (tree s) (seq 0 m)).

Lemma in_leaving m s i j : In (i, j) (leaving m s) <-> leaves m s i j.
Proof.
  unfold leaving, leaves. rewrite in_prod_iff, filter_In, in_without, in_range. pose proof (in_tree_entered s i). tauto.
Qed.

Section Progress.
  Context {n m : nat} {seats : item -> nat} {G : instance} (HG : valid_with n m seats G).
  Context {s : market} (I : invariant n m seats G s).
  Notation K := (knowledge s).
  Notation outcome := (outcome_with seats G).
  Let HK := facts_are_true s I.

  Definition can_move : Prop := exists x, allowed n m seats (oracle_with seats G) s x /\
    forall e, x = Asks e -> lined_up m seats s (after e) /\ (In (who e) (entered s) \/ after e = []).

  Lemma can_ask i P : legal n i P -> frugal_query m seats K i P = true -> lined_up m seats s P ->
    In i (entered s) \/ P = [] -> can_move.
  Proof. intros. exists (Asks (oracle_with seats G i P)). split; [now exists i, P | now intros e [= <-]]. Qed.

  (** Holders of items that cost at least [level], who fill the dearer ones, can act in an order in
      which each takes an item at the price of her own. *)
  Lemma line_up level M A : some_of n A -> incl A (entered s) -> fits m seats M A ->
    (forall k, In k A -> exact (G := G) s k (M k) /\ (level <= price s (M k))%Q) ->
    (forall j, j < m -> (level < price s j)%Q -> seats j <= load M A j) ->
    exists R, Permutation R A /\ fits m seats (outcome R) A /\
      (forall j, j < m -> (level < price s j)%Q -> seats j <= load (outcome R) A j) /\
      forall k, In k A -> exact (G := G) s k (outcome R k) /\ (price s (outcome R k) == price s (M k))%Q.
  Proof.
    intros HA Hentered HM Hexact Hfull. destruct (dominating_order HG A M HA HM) as (R & E & HN & _ & Hbetter).
    exists R. do 2 (split; [easy|]).
    pose (excess j := if below level (price s j) then (price s j - level)%Q else 0%Q).
    assert (Hexcess : forall j, (level < price s j /\ excess j == price s j - level \/
                                 price s j <= level /\ excess j == 0)%Q).
    { intros j. unfold excess. destruct (below_spec level (price s j)); [now left | now right]. }
    assert (Hk : forall k, In k A ->
      (value G k (M k) == utility s k + price s (M k) /\ level <= price s (M k) /\
       value G k (M k) <= value G k (outcome R k) <= utility s k + price s (outcome R k))%Q).
    { intros k Hk. repeat split; [apply Hexact.. | apply Hbetter | apply (value_covered HG I), HN]; auto. }
    destruct (@squeeze m seats excess) with (M := M) (N := outcome R) (A := A) as [Hfilled Hsame]; try easy.
    - intros j _. specialize (Hexcess j). lra.
    - intros j Hj ?. apply Hfull; [easy|]. specialize (Hexcess j). lra.
    - intros k ?%Hk. pose proof (Hexcess (M k)). specialize (Hexcess (outcome R k)). lra.
    - split; [intros j Hj ?; apply Hfilled; [easy|]; specialize (Hexcess j); lra|].
      intros k Hin. specialize (Hk k Hin). specialize (Hsame k Hin). unfold exact.
      pose proof (Hexcess (M k)). specialize (Hexcess (outcome R k)). split; lra.
  Qed.

  Lemma derived_lined_up R : incl R (entered s) -> (forall k, In k R -> exact (G := G) s k (outcome R k)) ->
    (forall k, In k R -> derived_outcome m seats K R k < m) -> lined_up m seats s R.
  Proof.
    intros Hentered Hexact Hderived k Hk. split; [auto|]. apply (confirmed_iff s _ _ HK).
    split; [|rewrite (derived_true HG HK); auto]. apply Hderived, derived_seen in Hk as [v ?%seen_Some]. eauto.
  Qed.

  Lemma walk R : some_of n R -> incl R (entered s) -> (forall k, In k R -> exact (G := G) s k (outcome R k)) ->
    can_move \/ derive_along m seats K [] R = (taken_with seats G R, true) /\ lined_up m seats s R /\
                forall k, In k R -> derived_outcome m seats K R k = outcome R k.
  Proof.
    intros HR Hentered Hexact.
    destruct (@derived_or_frugal m seats K R (proj1 HR)) as [(picks & E & H)|(P & i & R' & -> & Hfrugal & H)].
    - right. rewrite <- (derive_along_true HG HK R picks E). auto 6 using derived_lined_up, (derived_true HG HK).
    - left. apply (can_ask i P); [now apply some_of_legal in HR | easy | | auto using in_elt].
      apply derived_lined_up; [now apply incl_app_inv in Hentered | | easy]. intros k Hk.
      unfold outcome_with in *. rewrite <- (before_prefix k P (i :: R')); auto with datatypes.
  Qed.

  Lemma use_edge i j : leaves m s i j -> confirmed s i j = true -> can_move.
  Proof.
    intros Hleaves Hedge. destruct (le_lt_dec (seats j) (load (held s) (placed s) j)) as [|Hroom].
    { now exists (Grows i j). }
    destruct Hleaves as (Hi & Hj & _). destruct (tree_releases s I i Hi) as (A & N & Hrel).
    destruct (released_facts I i A N Hi Hrel) as ([[Hnew _]%NoDup_cons_iff _] & ([_ Hfits] & Hfull & Hconfirmed) & _).
    destruct Hrel as (E & Hload & _). unfold in_tree, entered in Hi, E. destruct (root s) as [r|] eqn:Hr; [|easy].
    exists (Matches r (set N i j) (map (price s) (seq 0 m))). split; [|easy]. split; [easy|].
    split; [|induction (map _ _); now constructor].
    assert (H : forall k, In k (r :: placed s) -> confirmed s k (set N i j k) = true).
    { intros k. rewrite <- E. intros [<-|Hk]; [now rewrite set_same | rewrite set_other; [auto | congruence]]. }
    repeat split; [now intros k [? _]%H%(confirmed_exact I) | | | easy];
      intros x Hx; rewrite <- (load_perm _ _ _ _ E), load_set by easy.
    - destruct (Nat.eqb_spec j x) as [<-|]; [rewrite Hload; lia | now apply Hfits].
    - intros ?%(Hfull x Hx). lia.
  Qed.

  Lemma probe i j : leaves m s i j -> tight s i j = true -> can_move.
  Proof.
    intros (Hi & Hj & Hout) (b & Eb & Htight)%tight_iff. destruct (tree_releases s I i Hi) as (A & N & Hrel).
    destruct (released_facts I i A N Hi Hrel) as ([[Hnew Hd]%NoDup_cons_iff Hn] & (HN & Hfills & Hconfirmed) & HA).
    pose (goes x := below (price s j) (price s x) || mem x (tree s) && Qle_bool (price s j) (price s x)).
    assert (Hgoes : forall x, goes x = true <->
                    (price s j < price s x)%Q \/ In x (tree s) /\ (price s j <= price s x)%Q).
    { intros x. unfold goes. now rewrite orb_true_iff, andb_true_iff, below_lt, mem_In, Qle_bool_iff. }
    pose (B := filter (fun k => goes (N k)) A).
    assert (HB : forall k, In k B -> In k A /\ goes (N k) = true) by (intros k; apply (filter_In (fun k =>
      goes (N k)))).
    assert (Hfull : forall x, x < m -> goes x = true -> seats x <= load N B x).
    { intros x Hx H. unfold B. rewrite load_filter by easy. apply Hgoes in H as [|[? _]].
      - apply Hfills; [easy|]. pose proof (prices_nonnegative s I j Hj). lra.
      - destruct Hrel as (_ & -> & _). now apply (tree_is_full s I). }
    assert (Hsome : some_of n B) by (split; [now apply NoDup_filter | intros k []%HB; auto with datatypes]).
    assert (Hentered : incl B (entered s)) by now intros k [?%HA _]%HB.
    assert (HNB : fits m seats N B) by now apply fits_filter.
    destruct (line_up (price s j) N B) as (R & E & HR & _ & Hexact); try easy.
    { intros k [[_ ?]%Hconfirmed%(confirmed_exact I) Hk%Hgoes]%HB. split; [easy | destruct Hk as [|[]]; lra]. }
    { intros x Hx ?. apply Hfull, Hgoes; auto. }
    assert (HRsome : some_of n R) by now apply (some_of_perm _ B).
    destruct (walk R) as [|(Ealong & Hlined & Hderived)]; try easy;
      [intros k ?%(Permutation_in _ E); auto | intros k ?%(Permutation_in _ E); now apply Hexact|].
    destruct (forall_or_exists (fun k => goes (outcome R k)) B) as [Hstay|(k & Hk & Hstrays)].
    2: { (* A holder has reached for an item that was to stay free. *)
      destruct (Hexact k Hk) as [_ Hprice]. destruct (HB k Hk) as [[_ Etree]%HA H%Hgoes].
      apply not_true_iff_false in Hstrays. rewrite Hgoes, Hprice in Hstrays. apply (use_edge k (outcome R k)).
      - split; [rewrite Etree; apply mem_In; tauto|]. split; [now apply HR | tauto].
      - rewrite <- E in Hk. rewrite <- Hderived by easy. now apply Hlined. }
    destruct (refilled m seats goes N (outcome R) B) as [Hgone _]; auto.
    assert (Hfree : forall x, x < m -> ~ In x (full seats (taken_with seats G R)) <-> load (outcome R) B x < seats x).
    { intros x Hx. now rewrite (not_full HG), (copies_taken _ _ R R [] x (proj1 HRsome) (app_nil_end R)), (load_perm _
        _ _ _ E). }
    destruct (derive m K i (full seats (taken_with seats G R))) as [x|] eqn:Ex.
    - destruct (derive_true HG HK _ _ _ Ex) as [_ Hbounds]. destruct (Hbounds j Hj) as (z & w & Hshown & Hle).
      { apply Hfree; [easy|]. pose proof (has_seat HG j Hj).
        destruct (Nat.eq_0_gt_0_cases (load (outcome R) B j)) as [|(k & H'%Hstay%Hgoes & Ek)%holder]; [lia|].
        rewrite Ek in H'. destruct H'; [lra | tauto]. }
      pose proof (bound_spec K i j) as Hleast. rewrite Eb in Hleast. apply Hleast in Hshown.
      apply derive_Some in Ex as (Hx & Hroom%Hfree & v & Hseen%seen_Some & _); [|easy].
      assert (Hspared : goes x <> true) by (intros ?%Hgone; lia). rewrite Hgoes in Hspared.
      pose proof (value_covered HG I i x (in_tree_entered s i Hi) Hx).
      assert (price s j <= price s x /\ price s x <= price s j)%Q by (split; [lra | apply Qnot_lt_le; tauto]).
      apply (use_edge i x); [repeat split; tauto|]. apply (confirmed_iff s _ _ HK). split; [eauto | unfold exact; lra].
    - apply (can_ask i R); [| unfold frugal_query; now rewrite Ealong, Ex | easy | auto using in_tree_entered].
      split; [constructor; [rewrite E; now intros []%HB | apply HRsome]|].
      intros k [<-|]; [auto with datatypes | now apply HRsome].
  Qed.

  Lemma tree_moves r : root s = Some r -> can_move.
  Proof.
    intros Hr. destruct (spare_item HG I r Hr) as (j0 & Hj0 & Hout0 & _).
    pose (slack := fun '(i, j) => (utility s i + price s j - match bound K i j with Some b => b | None => 0 end)%Q).
    assert (Hslack : forall i j, leaves m s i j -> exists b,
              bound K i j = Some b /\ (0 <= slack (i, j) /\ slack (i, j) == utility s i + price s j - b)%Q).
    { intros i j (Hi%in_tree_entered & (b & E & ?%Qle_bool_iff)%(all_covered s I i j Hi)%passes_iff & _).
      exists b. simpl. rewrite E. repeat split. lra. }
    destruct (least_exists slack (leaving m s) (r, j0)) as ([i j] & Hleaves%in_leaving & Hmin).
    { apply in_leaving. split; [|easy]. unfold in_tree. now rewrite Hr, Nat.eqb_refl. }
    destruct (Hslack i j Hleaves) as (b & Eb & ? & ?). set (d := slack (i, j)) in *. clearbody d.
    destruct (Qlt_le_dec 0 d); [|apply (probe i j), tight_iff; [easy | exists b; split; [easy | lra]]].
    exists (Raises d). split; [|easy]. split; [easy|]. split.
    - intros k y Hl. destruct (Hslack k y Hl) as (c & Ec & _ & ?). pose proof (Hmin _ (proj2 (in_leaving m s k y) Hl)).
      unfold covered. cbn [perform knowledge utility price]. destruct Hl as (-> & _ & ?). rewrite Ec.
      apply Qle_bool_iff. destruct (mem_spec y (tree s)); [easy | lra].
    - exists i, j. split; [easy|]. apply tight_iff. exists b. split; [easy|]. simpl. destruct Hleaves as (-> & _ & ?).
      destruct (mem_spec j (tree s)); [easy | lra].
  Qed.

  Lemma newcomer_moves r : root s = None -> r < n -> ~ In r (placed s) -> can_move.
  Proof.
    intros Hroot Hr Hnew. destruct (derive m K r []) as [x|] eqn:E.
    - exists (Enters r (value G r x)). split; [|easy]. repeat split; try easy. intros j Hj. apply covered_iff.
      destruct (proj2 (derive_true HG HK _ _ _ E) j Hj) as (z & w & ? & ?); [easy|]. exists z, w. split; [easy|].
      simpl. rewrite set_same. pose proof (prices_nonnegative s I j Hj). lra.
    - apply (can_ask r []); [| unfold frugal_query; cbn; now rewrite E | easy | now right].
      split; [now repeat constructor | now intros k [<-|[]]].
  Qed.

  Lemma last_line_up : orders n (placed s) -> (exists pi, ends n m seats s pi) \/ can_move.
  Proof.
    intros Hall. destruct (settled s I) as (HM & Hfull & Hconfirmed).
    destruct (line_up 0 (held s) (placed s)) as (R & E & HR & Hfilled & Hexact); try easy.
    { now apply some_of_orders. } { exact (placed_entered s). }
    { intros k [Hm ?]%Hconfirmed%(confirmed_exact I). split; [easy | now apply I]. }
    assert (Hpi : orders n R) by (unfold orders; now rewrite E).
    destruct (walk R) as [|(_ & Hlined & Hderived)];
      [now apply some_of_orders | intros k ?%(Permutation_in _ E); now apply placed_entered |
       intros k ?%(Permutation_in _ E); now apply Hexact | auto|].
    left. exists R. do 2 (split; [easy|]).
    assert (Hload : forall j, load (derived_outcome m seats K R) (seq 0 n) j = load (outcome R) (placed s) j).
    { intros j. rewrite <- (load_perm _ _ _ _ Hpi), <- (load_perm _ _ _ _ E). now apply load_eq. }
    assert (H : forall k, In k (seq 0 n) -> confirmed s k (derived_outcome m seats K R k) = true).
    { intros k Hk. now apply Hlined, (orders_In n), in_range. }
    unfold settles, fits, fills. setoid_rewrite Hload.
    repeat split; [now intros k [? _]%H%(confirmed_exact I) | apply HR | easy..].
  Qed.

  Theorem auction_progress : (exists pi, ends n m seats s pi) \/ can_move.
  Proof.
    destruct (root s) as [r|] eqn:Hr; [eauto using tree_moves|].
    destruct (incl_or_missing (seq 0 n) (placed s)) as [H|(r & ?%in_range & ?)]; [|eauto using newcomer_moves].
    destruct (entered_once s I) as [Hd Hn]. unfold entered in *. rewrite Hr in *.
    apply last_line_up, NoDup_Permutation; [easy | apply seq_NoDup|]. split; [now intros ?%Hn%in_range | apply H].
  Qed.
End Progress.
