(** The auction's invariant, and that every allowed step keeps it. *)

From Seriatim Require Export Frugal Checker Auction.

Definition indicator (test : item -> bool) (j : item) : Q := if test j then 1%Q else 0%Q.

(** If the holders of full items all move among those items, they fill them again. *)
Lemma refilled m seats test M N A : fits m seats M A -> fits m seats N A ->
  (forall j, j < m -> test j = true -> seats j <= load M A j) ->
  (forall i, In i A -> test (M i) = true -> test (N i) = true) ->
  (forall j, j < m -> test j = true -> seats j <= load N A j) /\
  forall i, In i A -> test (N i) = true -> test (M i) = true.
Proof.
  intros HM HN Hfull Hstay. destruct (@squeeze m seats (indicator test)) with (M := M) (N := N) (A := A) as [H H'];
    try easy; unfold fills, indicator in *.
  - intros j _. destruct (test j); lra.
  - intros j Hj. specialize (Hfull j Hj). destruct (test j); [auto | lra].
  - intros i Hi. specialize (Hstay i Hi). destruct (test (M i)); [rewrite Hstay|destruct (test (N i))]; easy.
  - split; [intros j Hj E; apply H; [|rewrite E]; easy|]. intros i Hi E. specialize (H' i Hi). rewrite E in H'.
    destruct (test (M i)); [easy | lra].
Qed.

Lemma covered_iff s i j : covered s i j = true <->
  exists x v, showed (knowledge s) i x v j /\ (v <= utility s i + price s j)%Q.
Proof. apply bound_le. Qed.

Lemma in_tree_entered s i : in_tree s i = true -> In i (entered s).
Proof.
  unfold in_tree, entered. destruct (root s); [|easy].
  intros [->%Nat.eqb_eq|[?%mem_In _]%andb_true_iff]%orb_true_iff; simpl; auto.
Qed.

Lemma placed_entered s i : In i (placed s) -> In i (entered s).
Proof. unfold entered. destruct (root s); simpl; auto. Qed.

Section Market.
  Context {n m : nat} {seats : item -> nat} {G : instance} (HG : valid_with n m seats G).
  Notation ask := (oracle_with seats G).

  Definition exact s i j : Prop := (value G i j == utility s i + price s j)%Q.

  Lemma confirmed_iff s i j : true_facts n m G (knowledge s) ->
    confirmed s i j = true <-> (exists v, showed (knowledge s) i j v j) /\ exact s i j.
  Proof.
    intros HK. unfold confirmed, exact. rewrite passes_iff. setoid_rewrite Qeq_bool_iff. split.
    - intros (v & E & <-). split; [eauto using seen_Some | now apply (seen_true HK) in E].
    - intros [[w [v E]%showed_seen] H]. exists v. rewrite <- H. split; [easy | now apply (seen_true HK) in E].
  Qed.

  (** What an alternating path is for: the other agents A can hold all that is held now, so that i holds
      nothing. Only agents of the tree move, and only within it. *)
  Definition released s i A N : Prop :=
    Permutation (i :: A) (entered s) /\ (forall j, load N A j = load (held s) (placed s) j) /\
    forall k, In k A -> confirmed s k (N k) = true /\
                        if in_tree s k then In (N k) (tree s) else N k = held s k.

  Record invariant s : Prop := {
    facts_are_true : true_facts n m G (knowledge s);
    entered_once : some_of n (entered s);
    all_covered : forall i j, In i (entered s) -> j < m -> covered s i j = true;
    prices_nonnegative : forall j, j < m -> (0 <= price s j)%Q;
    settled : settles m seats s (held s) (placed s);
    tree_once : some_of m (tree s);
    tree_is_full : forall j, In j (tree s) -> seats j <= load (held s) (placed s) j;
    tree_releases : forall i, in_tree s i = true -> exists A N, released s i A N;
    prices_are_low : forall N q, walrasian n m seats G N q -> forall j, j < m -> (price s j <= q j)%Q }.

  Section Consequences.
    Context {s : market} (I : invariant s).

    Lemma value_covered i j : In i (entered s) -> j < m -> (value G i j <= utility s i + price s j)%Q.
    Proof. intros Hi Hj. now apply (bound_true HG (facts_are_true s I)), (all_covered s I). Qed.

    Lemma confirmed_exact i j : confirmed s i j = true -> j < m /\ exact s i j.
    Proof. intros [[v ?%(facts_are_true s I)] ?]%confirmed_iff; [easy | apply I]. Qed.

    Lemma in_tree_placed r i : root s = Some r -> In i (placed s) -> in_tree s i = mem (held s i) (tree s).
    Proof.
      intros Hr Hi. destruct (entered_once s I) as [Hd _]. unfold in_tree, entered in *. rewrite Hr in *.
      apply NoDup_cons_iff in Hd. destruct (Nat.eqb_spec i r) as [->|]; [tauto|]. apply mem_In in Hi. now rewrite Hi.
    Qed.

    Lemma released_facts i A N : in_tree s i = true -> released s i A N ->
      some_of n (i :: A) /\ settles m seats s N A /\
      forall k, In k A -> In k (entered s) /\ in_tree s k = mem (N k) (tree s).
    Proof.
      intros Hi (E & Hload & HN). split; [apply (some_of_perm _ (entered s)); [easy | apply I]|]. split.
      - destruct (settled s I) as ([_ ?] & ? & _). unfold settles, fits, fills. setoid_rewrite Hload.
        repeat split; try easy; [now intros k [?%confirmed_exact _]%HN | apply HN].
      - intros k Hk. assert (He : In k (entered s)) by (rewrite <- E; now right). split; [easy|].
        destruct (HN k Hk) as [_ H]. destruct (in_tree s k) eqn:Et; [symmetry; now apply mem_In|].
        rewrite H. unfold in_tree, entered in *. destruct (root s) as [r|]; [|easy].
        apply orb_false_iff in Et as [?%Nat.eqb_neq Et]. destruct He as [|He%mem_In]; [congruence|].
        now rewrite He in Et.
    Qed.

    (** While a root waits, some item has room. It is outside the tree and costs nothing. *)
    Lemma spare_item r : root s = Some r -> exists j, j < m /\ ~ In j (tree s) /\ (price s j <= 0)%Q.
    Proof.
      intros Hr. destruct (seat_left HG (held s) (placed s)) as (j & Hj & Hroom).
      { apply (legal_length n r). pose proof (entered_once s I) as H. unfold entered in H. now rewrite Hr in H. }
      exists j. repeat split; [easy | intros ?%(tree_is_full s I); lia|]. apply Qnot_lt_le.
      intros H. apply (settled s I) in H; [lia | easy].
    Qed.
  End Consequences.

  Lemma empty_invariant : invariant empty_market.
  Proof.
    split; try easy; [apply no_facts | split; [constructor | easy] | | split; [constructor | easy] | ].
    - repeat split; try easy; intros; cbn; lia.
    - now intros N q (_ & _ & ? & _).
  Qed.

  Lemma ask_keeps s i P : invariant s -> legal n i P -> invariant (perform m seats s (Asks (ask i P))).
  Proof.
    intros I Hlegal. set (s' := perform _ _ _ _).
    assert (HK : true_facts n m G (knowledge s')) by now apply (learn_true HG (facts_are_true s I)).
    assert (Hmore : forall k x v y, showed (knowledge s) k x v y -> showed (knowledge s') k x v y).
    { simpl. destruct (@learn_cons m seats (knowledge s) (ask i P)) as (? & -> & _). intros. apply showed_cons. auto. }
    assert (Hconfirmed : forall k j, confirmed s k j = true -> confirmed s' k j = true).
    { intros k j [[v ?] ?]%confirmed_iff; [apply confirmed_iff; eauto | apply I]. }
    split; try apply I; [easy|..].
    - intros k j Hk (x & v & ? & ?)%(all_covered s I k j Hk)%covered_iff. apply covered_iff. eauto.
    - destruct (settled s I) as (? & ? & Hheld). do 2 (split; [easy|]). intros k Hk. now apply Hconfirmed, Hheld.
    - intros k (A & N & ? & ? & HN)%(tree_releases s I). exists A, N. do 2 (split; [easy|]). intros a []%HN. auto.
  Qed.

  Lemma enter_keeps s r v : invariant s -> allowed n m seats ask s (Enters r v) ->
    invariant (perform m seats s (Enters r v)).
  Proof.
    intros I (Hroot & Hr & Hnew & Hcover). set (s' := perform _ _ _ _) in *.
    assert (E : entered s = placed s) by (unfold entered; now rewrite Hroot).
    assert (Hu : forall k, In k (placed s) -> utility s' k = utility s k) by (intros; apply set_other; congruence).
    assert (Hheld : forall k, In k (placed s) -> confirmed s' k (held s k) = true).
    { intros k Hk. unfold confirmed. rewrite Hu by easy. now apply I. }
    split; try apply I; try easy.
    - destruct (entered_once s I) as [? ?]. rewrite E in *. split; [now constructor | intros k [<-|]; auto].
    - intros k j [<-|Hk]; [auto|]. unfold covered. rewrite Hu by easy. apply (all_covered s I). now rewrite E.
    - split; [apply I | split; [apply I | easy]].
    - split; [constructor | easy].
    - assert (Htree : forall k, in_tree s' k = (k =? r)) by (intros; unfold in_tree; simpl;
        now rewrite andb_false_r, orb_false_r).
      intros k. rewrite Htree. intros ->%Nat.eqb_eq. exists (placed s), (held s). do 2 (split; [easy|]).
      intros k Hk. split; [auto|]. rewrite Htree. now destruct (Nat.eqb_spec k r) as [->|].
  Qed.

  (** Were the rise too much, the tree's items that are closest to Walrasian prices q would be in
      demand at q by all their holders and one agent more. *)
  Lemma rise_is_needed s r d X q : invariant s -> root s = Some r -> walrasian n m seats G X q ->
    (forall i j, leaves m s i j -> (value G i j + d <= utility s i + price s j)%Q) ->
    forall j, In j (tree s) -> (price s j + d <= q j)%Q.
  Proof.
    intros I Hr HW Hslack j0 Hj0. pose proof (prices_are_low s I X q HW) as Hlow. destruct HW as (HX & _ & _ & Hbest).
    destruct (least_exists (fun j => q j - price s j)%Q _ _ Hj0) as (x & Hx & Hmin).
    destruct (Qlt_le_dec (q x - price s x) d) as [Hsmall|]; [exfalso | apply Hmin in Hj0; lra].
    pose (closest j := mem j (tree s) && Qle_bool (q j - price s j) (q x - price s x)).
    assert (Hclosest : forall j, closest j = true <-> In j (tree s) /\ (q j - price s j <= q x - price s x)%Q).
    { intros j. unfold closest. now rewrite andb_true_iff, mem_In, Qle_bool_iff. }
    assert (Hdemand : forall k j, in_tree s k = true -> confirmed s k j = true -> closest j = true ->
      closest (X k) = true).
    { intros k j Hk [Hj E]%(confirmed_exact I) [_ ?]%Hclosest. unfold exact in E. apply Hclosest.
      pose proof (in_tree_entered s k Hk) as He. pose proof (proj2 (entered_once s I) k He) as Hn.
      assert (Hm : X k < m) by now apply HX, in_range. specialize (Hbest k j Hn Hj).
      pose proof (value_covered I k _ He Hm). split; [|lra]. destruct (mem_spec (X k) (tree s)) as [|Hout]; [easy|].
      specialize (Hslack k _ (conj Hk (conj Hm Hout))). specialize (Hlow _ Hm). lra. }
    destruct (proj1 (holder (held s) (placed s) x)) as (i & Hi & <-).
    { pose proof (tree_is_full s I x Hx). pose proof (has_seat HG x (proj2 (tree_once s I) x Hx)). lia. }
    assert (Hit : in_tree s i = true) by now rewrite (in_tree_placed I r), mem_In.
    destruct (tree_releases s I i Hit) as (A & N & Hrel).
    destruct (released_facts I i A N Hit Hrel) as ([Hd Hn] & (HN & _ & Hconfirmed) & HA).
    assert (HXi : fits m seats X (i :: A)).
    { apply (fits_perm _ (filter (fun k => mem k (i :: A)) (seq 0 n))); [|now apply fits_filter].
      apply NoDup_Permutation; [apply NoDup_filter, seq_NoDup | easy|]. intros k.
      rewrite filter_In, mem_In, in_range. specialize (Hn k). tauto. }
    destruct HXi as [HXm HXload]. destruct (refilled m seats closest N X A) as [Hfull _]; [easy|..].
    - split; [auto with datatypes|]. intros j <-%HXload. rewrite load_cons. lia.
    - intros j _ [? _]%Hclosest. destruct Hrel as (_ & -> & _). now apply (tree_is_full s I).
    - intros k Hk Hc. apply (Hdemand k (N k)); auto. rewrite (proj2 (HA k Hk)). now apply andb_true_iff in Hc.
    - assert (Hc : closest (X i) = true).
      { apply (Hdemand i (held s i)); [easy | now apply I | apply Hclosest; split; [easy | lra]]. }
      assert (Hm : X i < m) by auto with datatypes. specialize (Hfull _ Hm Hc). specialize (HXload _ Hm).
      rewrite load_cons, Nat.eqb_refl in HXload. lia.
  Qed.

  Lemma raise_keeps s d : invariant s -> allowed n m seats ask s (Raises d) -> invariant (perform m seats s (Raises d)).
  Proof.
    intros I (Hd & Hcover & i0 & _ & [Hi0 _] & _). set (s' := perform _ _ _ _) in *.
    assert (exists r, root s = Some r) as [r Hr] by (unfold in_tree in Hi0; destruct (root s); [eauto | easy]).
    assert (Hconfirmed : forall k j, in_tree s k = mem j (tree s) -> confirmed s k j = true -> confirmed s' k j = true).
    { intros k j E. rewrite !confirmed_iff by apply I. unfold exact. simpl. rewrite E.
      intros [? ?]. split; [easy | destruct (mem j _); lra]. }
    split; try apply I.
    - intros i j Hi Hj. destruct (proj1 (covered_iff s i j) (all_covered s I i j Hi Hj)) as (x & v & ? & ?).
      destruct (in_tree s i) eqn:Ei, (mem j (tree s)) eqn:Ej.
      2: { apply Hcover. repeat split; try easy. rewrite <- mem_In. congruence. }
      all: apply covered_iff; exists x, v; simpl; rewrite Ei, Ej; split; [easy | lra].
    - intros j ?%(prices_nonnegative s I). simpl. destruct (mem j _); lra.
    - destruct (settled s I) as (? & Hfull & ?). split; [easy|]. split.
      + intros j Hj. simpl. destruct (mem_spec j (tree s)); [intros _; now apply (tree_is_full s I) | auto].
      + intros k Hk. apply Hconfirmed; [now apply (in_tree_placed I r) | now apply (settled s I)].
    - intros i Hi. destruct (tree_releases s I i Hi) as (A & N & Hrel). exists A, N.
      destruct (released_facts I i A N Hi Hrel) as (_ & _ & HA).
      destruct Hrel as (? & ? & HN). do 2 (split; [easy|]). intros k Hk. split; [|now apply HN].
      apply Hconfirmed; [now apply HA | now apply HN].
    - intros X q HW j Hj. simpl. destruct (mem_spec j (tree s)); [|now apply (prices_are_low s I X)].
      apply (rise_is_needed s r d X q); try easy. intros k y Hleaves.
      pose proof (bound_true HG (facts_are_true s I) _ _ _ (Hcover k y Hleaves)) as H. simpl in H.
      destruct Hleaves as (E & _ & ?). rewrite E in H. destruct (mem_spec y (tree s)); [easy | lra].
  Qed.

  Lemma grow_keeps s i j : invariant s -> allowed n m seats ask s (Grows i j) ->
    invariant (perform m seats s (Grows i j)).
  Proof.
    intros I ((Hi & Hj & Hout) & Hedge & Hfull). set (s' := perform _ _ _ _) in *.
    assert (Htree : forall k, in_tree s' k = in_tree s k || mem k (placed s) && (held s k =? j)).
    { intros k. unfold in_tree in *. simpl. destruct (root s) as [r|]; [|easy].
      now destruct (k =? r), (mem k _), (held s k =? j), (mem (held s k) _). }
    assert (Hkept : forall k x, (if in_tree s k then In x (tree s) else x = held s k) ->
                                if in_tree s' k then In x (tree s') else x = held s k).
    { intros k x. rewrite Htree. destruct (in_tree s k); simpl; [auto|].
      destruct (mem k _), (Nat.eqb_spec (held s k) j); simpl; auto. left. congruence. }
    split; try apply I.
    - destruct (tree_once s I). split; [now constructor | intros x [<-|]; auto].
    - intros x [<-|]; [easy | now apply (tree_is_full s I)].
    - intros h. rewrite Htree. destruct (in_tree s h) eqn:Eh.
      { intros _. destruct (tree_releases s I h Eh) as (A & N & ? & ? & HN). exists A, N. do 2 (split; [easy|]).
        intros k [? ?%Hkept]%HN. now split. }
      intros [Hh%mem_In%placed_entered Ej%Nat.eqb_eq]%andb_true_iff.
      destruct (tree_releases s I i Hi) as (A & N & Hrel).
      destruct (released_facts I i A N Hi Hrel) as ([[Hnew _]%NoDup_cons_iff _] & _). destruct Hrel as (E & Hload & HN).
      rewrite <- E in Hh. destruct Hh as [|Hh]; [congruence|]. destruct (HN h Hh) as [_ HNh]. rewrite Eh in HNh.
      destruct (take_out h A Hh) as [rest EA]. rewrite EA in Hnew. simpl in Hnew.
      exists (i :: rest), (set N i j). split; [|split].
      + change (entered s') with (entered s). rewrite <- E, EA. constructor.
      + intros x. simpl. rewrite load_set, <- Hload, (load_perm _ _ _ _ EA), load_cons, HNh, Ej; tauto.
      + intros k [<-|Hk]; [rewrite set_same, Htree, Hi; simpl; auto|].
        rewrite set_other by (intros ->; tauto). destruct (HN k) as [? ?%Hkept]; [rewrite EA; now right | now split].
  Qed.

  Theorem step_keeps s x : invariant s -> allowed n m seats ask s x -> invariant (perform m seats s x).
  Proof.
    intros I. destruct x as [e|i v|d|i j|r M p]; auto using enter_keeps, raise_keeps, grow_keeps.
    - intros (i & P & -> & ? & _). now apply ask_keeps.
    - intros (Hr & HM & _). destruct I as [? Honce Hcover ? ? ? ? ? ?]. unfold entered in Honce, Hcover.
      rewrite Hr in *.
      split; try easy. split; [constructor | easy].
  Qed.

  Corollary runs_invariant log s : runs n m seats ask log s -> invariant s.
  Proof. induction 1; auto using empty_invariant, step_keeps. Qed.
End Market.
Arguments invariant : clear implicits.
