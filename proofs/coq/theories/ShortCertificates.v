(** Every instance has a certificate of 2n² queries. At the least prices, the others can fill every
    priced item without agent i, dearest first. To ask her after each prefix of that order bounds all
    her values: when the items dearer than j are gone, she takes one that costs no more than j. *)

From Seriatim Require Export AuctionRuns.

Lemma load_le M A B j : NoDup A -> (forall i, In i A -> M i = j -> In i B) -> load M A j <= load M B j.
Proof.
  intros HA H. apply NoDup_incl_length; [now apply NoDup_filter|].
  intros i [Hi E]%filter_In. apply filter_In. split; [|easy]. now apply H, Nat.eqb_eq.
Qed.

Section Short.
  Context {n m : nat} {seats : item -> nat} {G : instance} (HG : valid_with n m seats G).
  Notation shown := (shown m seats).
  Notation gone P := (full seats (taken_with seats G P)).
  Notation pick := (pick_with seats G).
  Notation truthful := (Forall (honest n seats G)).

  (** ** Asking along a sequence *)

  Definition knows K i P : Prop :=
    forall y, y < m -> ~ In y (gone P) -> showed K i (pick i P) (value G i (pick i P)) y.
  Definition follows K P : Prop := forall Q k R, P = Q ++ k :: R -> knows K k Q.

  Lemma knows_more K K' i P : incl K K' -> knows K i P -> knows K' i P.
  Proof. intros HK H y Hy Hfree. destruct (H y Hy Hfree) as (e & over & ?%HK & ?). now exists e, over. Qed.

  Lemma follows_more K K' P R : incl K K' -> follows K (P ++ R) -> follows K' P.
  Proof. intros HK H Q k R' ->. apply (knows_more K), (H Q k (R' ++ R)); [easy | now rewrite <- app_assoc]. Qed.

  Lemma known_pick K i P : true_facts n m G K -> legal n i P -> knows K i P -> derive m K i (gone P) = Some (pick i P).
  Proof.
    intros HK [Hm Hfree]%(pick_with_free HG) H. apply (not_full HG) in Hfree; [|easy].
    destruct (derive m K i (gone P)) as [x|] eqn:E; [now apply (derive_true HG HK) in E as [-> _]|].
    apply find_none with (x := pick i P) in E; [|now rewrite in_without, in_range].
    destruct (showed_seen _ _ _ _ _ (H _ Hm Hfree)) as [v Hv]. rewrite Hv in E. cbn [passes] in E.
    rewrite (proj2 (forallb_forall _ _)) in E; [easy|].
    intros y [?%in_range ?]%in_without. apply (sure_iff _ _ _ _ _ Hv). eauto 6.
  Qed.

  Lemma known_prefix K P : true_facts n m G K -> some_of n P -> follows K P ->
    derive_along m seats K [] P = (taken_with seats G P, true).
  Proof.
    intros HK. induction P as [|k P IH] using rev_ind; [easy|]. intros Hlegal%some_of_legal H.
    rewrite derive_along_app, IH, taken_with_snoc.
    - simpl. now rewrite (known_pick K k P HK Hlegal (H P k [] eq_refl)).
    - destruct Hlegal as [[_ ?]%NoDup_cons_iff ?]. split; auto with datatypes.
    - now apply (follows_more K _ _ [k]).
  Qed.

  (** T' is true, shows all that T does, and has at most d queries more. *)
  Definition extends T d T' : Prop := truthful T' /\ incl (shown T) (shown T') /\ length T' <= length T + d.

  Lemma extends_trans T a T' b T'' c : extends T a T' -> extends T' b T'' -> a + b <= c -> extends T c T''.
  Proof. intros (_ & ? & ?) (? & ? & ?) ?. repeat split; [easy | eauto using incl_tran | lia]. Qed.

  Lemma ask T i P : truthful T -> legal n i P -> follows (shown T) P ->
    exists T', extends T 1 T' /\ knows (shown T') i P.
  Proof.
    intros HT Hlegal H. exists (T ++ [oracle_with seats G i P]). unfold extends. rewrite shown_snoc, app_length.
    unfold learn. cbn [after took oracle_with]. rewrite (known_prefix _ P (shown_true HG T HT)); [repeat split| |easy].
    - apply Forall_app. split; [easy|]. now constructor.
    - apply incl_tl, incl_refl.
    - easy.
    - intros y Hy Hfree. apply showed_cons. left. do 3 (split; [easy|]).
      destruct (Nat.eq_dec (pick i P) y); [now left | right]. rewrite in_without, in_range. simpl. tauto.
    - destruct Hlegal as [[_ ?]%NoDup_cons_iff ?]. split; auto with datatypes.
  Qed.

  Lemma snoc_split {A} (P Q R : list A) k : P ++ [k] = Q ++ R -> R = [] \/ exists R', P = Q ++ R'.
  Proof.
    destruct R as [|x R _] using rev_ind; [now left|]. rewrite app_assoc. intros [E _]%app_inj_tail. eauto.
  Qed.

  Lemma play T P : truthful T -> some_of n P -> exists T', extends T (length P) T' /\ follows (shown T') P.
  Proof.
    intros HT. induction P as [|k P IH] using rev_ind.
    { exists T. split; [repeat split; easy || lia | now intros []]. }
    intros Hlegal%some_of_legal. destruct IH as (T1 & H1 & Hfollows).
    { destruct Hlegal as [[_ ?]%NoDup_cons_iff ?]. split; auto with datatypes. }
    destruct (ask T1 k P (proj1 H1) Hlegal Hfollows) as (T2 & H2 & Hk). exists T2. rewrite app_length.
    split; [now apply (extends_trans _ _ _ _ _ _ H1 H2)|]. intros Q a R. destruct R as [|x R _] using rev_ind.
    - now intros [<- <-]%app_inj_tail.
    - rewrite app_comm_cons, app_assoc. intros [E%Hfollows _]%app_inj_tail. revert E. apply knows_more, H2.
  Qed.

  Lemma ask_after_each_prefix T i P : truthful T -> legal n i P -> follows (shown T) P ->
    exists T', extends T (S (length P)) T' /\ forall Q R, P = Q ++ R -> knows (shown T') i Q.
  Proof.
    revert T. induction P as [|k P IH] using rev_ind; intros T HT Hlegal Hfollows;
      destruct (ask T i _ HT Hlegal Hfollows) as (T1 & H1 & Hlast).
    { exists T1. split; [easy | now intros []]. }
    destruct (IH T1 (proj1 H1)) as (T2 & H2 & Hrest).
    - destruct Hlegal as [Hd ?]. rewrite app_comm_cons in *. apply NoDup_app_iff in Hd.
      split; [easy | auto with datatypes].
    - revert Hfollows. apply follows_more, H1.
    - exists T2. split; [apply (extends_trans _ _ _ _ _ _ H1 H2); rewrite app_length; simpl; lia|].
      intros Q R E. destruct (snoc_split _ _ _ _ E) as [->|[R' E']]; [|eauto].
      rewrite app_nil_r in E. subst Q. revert Hlast. apply knows_more, H2.
  Qed.

  (** ** Sequences at the least prices *)

  Context {M : agent -> item} {p : item -> Q} (HL : least_walrasian n m seats G M p).
  Let u i := (value G i (M i) - p (M i))%Q.

  Lemma prices_nonneg j : j < m -> (0 <= p j)%Q.
  Proof. apply HL. Qed.

  Lemma duals_cover i j : i < n -> j < m -> (value G i j <= u i + p j)%Q.
  Proof. intros Hi Hj. destruct HL as [(_ & _ & _ & H) _]. specialize (H i j Hi Hj). unfold u. lra. Qed.

  (** N seats the agents A on tight edges, and fills every item that has a price. *)
  Definition clears N A : Prop :=
    fits m seats N A /\ fills m seats p N A /\ forall k, In k A -> (u k + p (N k) <= value G k (N k))%Q.

  Lemma clearing_sequence N A : some_of n A -> clears N A ->
    exists pi, Permutation pi A /\ clears (outcome_with seats G pi) pi.
  Proof.
    intros HA (HN & Hfull & Htight). destruct (dominating_order HG A N HA HN) as (pi & E & Hfits & _ & Hbetter).
    destruct (squeeze prices_nonneg N _ A HN Hfull Hfits) as [Hfilled Hsame].
    { intros k Hk. pose proof (duals_cover k _ (proj2 HA k Hk) (proj1 Hfits k Hk)).
      specialize (Htight k Hk). specialize (Hbetter k Hk). lra. }
    exists pi. split; [easy|]. split; [now apply (fits_perm _ A)|]. split.
    - intros j. rewrite (load_perm _ _ _ _ E). apply Hfilled.
    - intros k Hk%(Permutation_in _ E). specialize (Htight k Hk). specialize (Hbetter k Hk).
      specialize (Hsame k Hk). lra.
  Qed.

  Section DearestFirst.
    Context {pi : list agent} (Hpi : some_of n pi).
    Let N := outcome_with seats G pi.
    Hypothesis HN : clears N pi.

    (** Agents of pi who pick as they do there, and of whom none pays less than one who comes later or never. *)
    Inductive dearest_first : list agent -> Prop :=
    | nobody : dearest_first []
    | one_more P k : dearest_first P -> In k pi -> ~ In k P -> pick k P = N k ->
        (forall a, In a pi -> ~ In a P -> (p (N a) <= p (N k))%Q) -> dearest_first (P ++ [k]).

    Lemma dearest_picks P : dearest_first P ->
      NoDup P /\ incl P pi /\ forall j, copies j (taken_with seats G P) = load N P j.
    Proof.
      induction 1 as [|P k _ (Hd & Hin & Hloads) Hk Hnew E _]; [now repeat constructor|]. repeat split.
      - rewrite <- Permutation_cons_append. now constructor.
      - now apply incl_app, incl_cons.
      - intros j. rewrite taken_with_snoc, copies_cons, load_app, load_cons, Hloads, E. cbn. lia.
    Qed.

    (** The next is the first in pi of those who pay most. What she likes better costs no less, and so has gone. *)
    Lemma dearest_next P a : dearest_first P -> In a pi -> ~ In a P -> exists k, dearest_first (P ++ [k]).
    Proof.
      intros HP Ha Hnew. destruct (dearest_picks P HP) as (Hd & Hin & Hloads), HN as ([Hm Hfits] & _ & Htight).
      destruct (least_exists (fun k => - p (N k))%Q (without P pi) a) as (top & [Htop Hfresh]%in_without & Hmost);
        [now apply in_without|]. setoid_rewrite in_without in Hmost.
      pose (test k := negb (mem k P) && Qle_bool (p (N top)) (p (N k))).
      assert (Htest : forall k, test k = true <-> ~ In k P /\ (p (N top) <= p (N k))%Q).
      { intros k. unfold test. rewrite andb_true_iff, Qle_bool_iff. destruct (mem_spec k P); simpl; intuition easy. }
      destruct (find test pi) as [k|] eqn:E.
      2: { apply find_none with (x := top) in E; [|easy].
           rewrite (proj2 (Htest top)) in E; [easy | split; [easy | lra]]. }
      pose proof (find_first _ _ _ E) as Hfirst. apply find_some in E as [Hk [Hknew Hdear]%Htest].
      exists k. constructor; try easy; [|intros b ? ?; enough (- p (N top) <= - p (N b))%Q by lra; auto].
      pose proof (proj2 Hpi k Hk) as Hkn. pose proof (Hm k Hk) as Hkm.
      destruct (pick_with_first HG k P (N k) Hkn Hkm) as (Hx & Hfree & Hrank).
      { rewrite Hloads. apply Nat.lt_le_trans with (load N (k :: P) (N k)); [rewrite load_cons, Nat.eqb_refl; lia|].
        rewrite <- (Hfits _ Hkm). apply load_le; [now constructor | intros b [<-|]; auto]. }
      apply (rank_inj (row_orders (proj2 HG) k Hkn)), Nat.le_antisymm; try easy.
      apply (pick_with_first HG k (before k pi)); try easy. destruct (before_split k pi Hk) as [R E].
      rewrite (copies_taken _ _ pi _ _ _ (proj1 Hpi) E). rewrite Hloads in Hfree. revert Hfree.
      apply Nat.le_lt_trans, load_le; [destruct Hpi as [H _]; rewrite E in H; now apply NoDup_app_iff in H|].
      intros b Hb%Hfirst Hsame. destruct (mem_spec b P); [easy|]. rewrite (proj2 (Htest b)) in Hb; [easy|].
      split; [easy|]. fold N in Hsame. rewrite Hsame.
      apply (ranks_le _ _ (row_ranks (proj2 HG) k Hkn)) in Hrank; try easy.
      pose proof (duals_cover k _ Hkn Hx). specialize (Htight k Hk). lra.
    Qed.

    Lemma dearest_all : exists P, dearest_first P /\ incl pi P.
    Proof.
      enough (H : forall fuel P, dearest_first P -> length pi < length P + fuel ->
                  exists P, dearest_first P /\ incl pi P)
        by (apply (H (S (length pi)) []); [apply nobody | simpl; lia]).
      induction fuel as [|fuel IH]; intros P HP Hlen.
      - destruct (dearest_picks P HP) as (Hd & Hin%(NoDup_incl_length Hd) & _). lia.
      - destruct (incl_or_missing pi P) as [|(a & Ha & Hnew)]; [eauto|].
        destruct (dearest_next P a HP Ha Hnew) as [k Hk]. apply (IH _ Hk). rewrite app_length. simpl. lia.
    Qed.

    (** Some prefix has just those who pay more than t. *)
    Lemma dearest_above t P : dearest_first P -> (forall a, In a pi -> (t < p (N a))%Q -> In a P) ->
      exists Q R, P = Q ++ R /\ dearest_first Q /\ forall a, In a pi -> In a Q <-> (t < p (N a))%Q.
    Proof.
      intros HP. enough (H : (forall a, In a P -> (t < p (N a))%Q) \/
        exists Q R, P = Q ++ R /\ dearest_first Q /\ forall a, In a pi -> In a Q <-> (t < p (N a))%Q).
      { destruct H; [|easy]. exists P, []. rewrite app_nil_r. intuition auto. }
      induction HP as [|P k HP [IH|(Q & R & -> & ?)] _ _ _ Hmost]; [now left| |].
      - destruct (Qlt_le_dec t (p (N k))); [left; intros a [|[<-|[]]]%in_app_iff; auto | right].
        exists P, [k]. repeat split; auto. intros ?. destruct (mem_spec a P) as [|?%Hmost]; [easy | lra | easy].
      - right. exists Q, (R ++ [k]). now rewrite app_assoc.
    Qed.

    (** After it, item j is free and any pick costs no more. *)
    Lemma dearest_bounds P i j : dearest_first P -> incl pi P -> i < n -> j < m ->
      exists Q R, P = Q ++ R /\ ~ In j (gone Q) /\ (value G i (pick i Q) <= u i + p j)%Q.
    Proof.
      intros HP Hall Hi Hj. destruct (dearest_above (p j) P HP) as (Q & R & E & HQ & Habove); [auto|].
      destruct (dearest_picks Q HQ) as (_ & Hin & Hloads). exists Q, R.
      assert (Hfree : copies j (taken_with seats G Q) < seats j).
      { rewrite Hloads. pose proof (has_seat HG j Hj).
        destruct (Nat.eq_0_gt_0_cases (load N Q j)) as [|(a & Ha & <-)%holder]; [lia|].
        apply Habove in Ha; [lra | auto]. }
      split; [easy|]. split; [now apply (not_full HG)|].
      destruct (pick_with_first HG i Q j Hi Hj Hfree) as (Hx & Hleft & _). pose proof (duals_cover i _ Hi Hx).
      destruct (Qlt_le_dec (p j) (p (pick i Q))) as [Hdearer|]; [exfalso | lra].
      rewrite Hloads in Hleft. apply Nat.lt_nge in Hleft. apply Hleft. pose proof (prices_nonneg j Hj).
      rewrite (proj1 (proj2 HN) _ Hx) by lra. apply load_le; [apply Hpi|]. intros a Ha Hsame. apply Habove; congruence.
    Qed.
  End DearestFirst.

  (** ** The certificate *)

  Definition bounded K i : Prop := forall j, j < m -> exists x v, showed K i x v j /\ (v <= u i + p j)%Q.

  Lemma bounded_more K K' i : incl K K' -> bounded K i -> bounded K' i.
  Proof. intros HK H j (x & v & (e & over & ?%HK & ?) & ?)%H. exists x, v. split; [now exists e, over | easy]. Qed.

  Lemma others_clear i : i < n -> exists N, clears N (without [i] (seq 0 n)).
  Proof.
    intros Hi. destruct (free_item_is_vacated (proj1 HL) (proj2 HL) i Hi) as (B & x & Hx & N & Hload & HN).
    destruct HL as [([_ Hfits] & Hfull & _) _]. exists N. repeat split; try apply HN.
    - intros j <-%Hfits. rewrite <- Hload. lia.
    - intros j Hj Hpos. rewrite (Hfull j Hj Hpos), <- Hload. destruct (Nat.eqb_spec x j) as [<-|]; [lra | lia].
  Qed.

  Lemma bound_one T i : truthful T -> i < n -> exists T', extends T (2 * n - 1) T' /\ bounded (shown T') i.
  Proof.
    intros HT Hi. destruct (others_clear i Hi) as [N HN].
    assert (Hothers : some_of n (without [i] (seq 0 n))).
    { split; [apply NoDup_filter, seq_NoDup | now intros k ?%in_others]. }
    destruct (clearing_sequence N _ Hothers HN) as (pi & E & Hclears).
    pose proof (some_of_perm _ _ _ (Permutation_sym E) Hothers) as Hpi.
    destruct (dearest_all Hpi Hclears) as (P & HP & Hall), (dearest_picks P HP) as (Hd & Hin & _).
    assert (HinP : forall k, In k P -> k < n /\ k <> i) by now intros k ?%Hin%(Permutation_in _ E)%in_others.
    assert (Hlegal : legal n i P).
    { split; [constructor; [now intros []%HinP | easy] | now intros k [<-|?%HinP]]. }
    destruct (play T P HT) as (T1 & H1 & Hfollows); [split; [easy | apply HinP]|].
    destruct (ask_after_each_prefix T1 i P (proj1 H1) Hlegal Hfollows) as (T2 & H2 & Hknows).
    exists T2. split; [apply (extends_trans _ _ _ _ _ _ H1 H2); apply legal_length in Hlegal; lia|].
    intros j Hj. destruct (dearest_bounds Hpi Hclears P i j HP Hall Hi Hj) as (Q & R & HQ%Hknows & ? & ?). eauto.
  Qed.

  Lemma bound_all k : k <= n -> exists T, extends [] (k * (2 * n - 1)) T /\ forall i, i < k -> bounded (shown T) i.
  Proof.
    induction k as [|k IH]; intros Hk; [now exists []|]. destruct IH as (T1 & H1 & Hold); [lia|].
    destruct (bound_one T1 k (proj1 H1) Hk) as (T2 & H2 & Hnew). exists T2.
    split; [apply (extends_trans _ _ _ _ _ _ H1 H2); lia|]. intros i Hi.
    destruct (Nat.eq_dec i k) as [->|]; [easy|]. apply (bounded_more (shown T1)), Hold; [apply H2 | lia].
  Qed.

  Lemma utilities_nonneg i : i < n -> (0 <= u i)%Q.
  Proof. intros Hi. pose proof (nobody_overpays _ _ _ _ (payments_hold HG) M p i HL Hi). unfold u. lra. Qed.

  Lemma short_at_least_prices : exists c, check n m seats c = true /\
    Forall (gives_with seats G) (transcript c) /\ length (transcript c) <= 2 * n ^ 2.
  Proof.
    destruct (clearing_sequence M (seq 0 n)) as (pi & Hpi & Hfits & Hfull & Htight).
    { apply some_of_orders, orders_seq. }
    { split; [apply HL|]. split; [apply HL|]. intros k _. unfold u. lra. }
    destruct (proj1 (some_of_orders n pi) Hpi) as [Hlen Hsome], (bound_all n (le_n n)) as (T1 & H1 & Hbounded).
    destruct (play T1 pi (proj1 H1) Hsome) as (T & (HT & Hmore & Hcount) & Hfollows).
    exists (Build_certificate T pi (map u (seq 0 n)) (map p (seq 0 m))). cbn [transcript]. split; [|split].
    2: { revert HT. apply Forall_impl. now intros e []. }
    2: { destruct H1 as (_ & _ & H1), HG as [[? _] _]. simpl in *. nia. }
    pose proof (shown_true HG T HT) as HK. apply check_iff.
    split; [now apply (honest_well_told n m seats HG)|]. split; [now apply (honest_consistent n m seats HG)|].
    assert (Hderived : forall i, i < n -> derived_outcome m seats (shown T) pi i < m).
    { intros i Hi. pose proof (legal_before n pi i Hpi Hi) as Hlegal.
      destruct (before_split i pi) as [R E]; [now apply (orders_In n)|]. unfold derived_outcome.
      rewrite known_prefix, known_pick; eauto; [now apply (pick_with_free HG) | |].
      - destruct Hlegal as [[_ ?]%NoDup_cons_iff ?]. split; auto with datatypes.
      - rewrite E in Hfollows. revert Hfollows. apply follows_more, incl_refl. }
    repeat split; rewrite ?map_length, ?seq_length; try easy.
    - apply forallb_forall. intros x (i & <- & ?%in_range)%in_map_iff. now apply Qle_bool_iff, utilities_nonneg.
    - apply forallb_forall. intros x (j & <- & ?%in_range)%in_map_iff. now apply Qle_bool_iff, prices_nonneg.
    - intros i j Hi Hj. rewrite !amount_map by easy. now apply bound_le, (bounded_more _ _ _ Hmore (Hbounded i Hi)).
    - rewrite (derived_welfare_true n m seats HG _ _ HK Hderived). unfold gain, revenue.
      rewrite (sum_eq (amount _) u) by (intros i ?%in_range; now rewrite amount_map).
      rewrite (sum_eq _ (fun j => times (seats j) (p j)) (seq 0 m)) by (intros j ?%in_range; now rewrite amount_map).
      rewrite <- !(sum_perm _ _ _ Hpi). apply Qle_antisym; [now apply (gain_at_least prices_nonneg)|].
      apply (gain_at_most prices_nonneg); [easy|]. intros i Hi. apply duals_cover; [now apply Hsome | now apply Hfits].
  Qed.
End Short.

Theorem short_certificate n m seats G : valid_with n m seats G -> exists c, check n m seats c = true /\
  Forall (gives_with seats G) (transcript c) /\ length (transcript c) <= 2 * n ^ 2.
Proof.
  intros HG. destruct (least_prices_exist _ _ _ _ (payments_hold HG)) as (M & p & HL).
  exact (short_at_least_prices HG HL).
Qed.
