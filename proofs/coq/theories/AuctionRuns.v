(** Every run of the auction is short, and ends with a certificate and the least prices. *)

From Seriatim Require Export Progress Clarke.

Lemma answers_snoc log x : answers (log ++ [x]) = answers log ++ match x with Asks e => [e] | _ => [] end.
Proof. unfold answers. rewrite flat_map_app. simpl. now rewrite app_nil_r. Qed.

Section Runs.
  Context {n m : nat} {seats : item -> nat} {G : instance} (HG : valid_with n m seats G).
  Notation runs := (runs n m seats (oracle_with seats G)).

  Lemma runs_transcript log s : runs log s -> knowledge s = shown m seats (answers log) /\
    Forall (honest n seats G) (answers log) /\ frugal_transcript m seats (answers log).
  Proof.
    induction 1 as [|log s x _ (E & ? & ?) Hx]; [repeat split; [constructor | now intros []]|].
    rewrite answers_snoc. destruct x; rewrite ?app_nil_r; try easy. destruct Hx as (i & P & -> & ? & ?).
    rewrite shown_snoc, Forall_app, frugal_snoc, <- E. repeat split; try easy. now constructor.
  Qed.

  Lemma utilities_nonnegative log s : runs log s -> forall i, In i (entered s) -> (0 <= utility s i)%Q.
  Proof.
    intros H. pose proof (runs_invariant HG _ _ H) as I. induction H as [|log s x Hrun IH Hx]; [easy|].
    specialize (IH (runs_invariant HG _ _ Hrun)). intros i Hi. destruct (root (perform m seats s x)) as [r|] eqn:Hr.
    - destruct (spare_item HG I r Hr) as (j & Hj & _ & ?). pose proof (value_covered HG I i j Hi Hj).
      pose proof (row_nonneg (proj2 HG) i j (proj2 (entered_once _ I) i Hi) Hj). lra.
    - destruct x; try (now apply IH); [easy | |].
      + simpl in *. unfold in_tree. rewrite Hr. now apply IH.
      + apply IH. unfold entered. now destruct Hx as [-> _].
  Qed.

  (** Each step but a raise adds to the answers or to this, and no raise follows another. *)
  Definition headway s : nat := length (placed s) * (m + 2) + if root s then S (length (tree s)) else 0.

  Lemma some_of_length k A : some_of k A -> length A <= k.
  Proof. intros [Hd H]. rewrite <- (seq_length k 0). apply (NoDup_incl_length Hd). now intros i ?%H%in_range. Qed.

  Lemma runs_are_short log s : runs log s -> length log <= 2 * (length (answers log) + n * (m + 2)) + 1.
  Proof.
    intros Hrun. assert (Hle : headway s <= n * (m + 2)).
    { apply (runs_invariant HG) in Hrun as I. pose proof (some_of_length _ _ (tree_once s I)).
      pose proof (Nat.mul_le_mono_r _ _ (m + 2) (some_of_length _ _ (entered_once s I))).
      unfold headway, entered in *. destruct (root s); simpl in *; lia. }
    enough (length log <= 2 * (length (answers log) + headway s) \/
            length log <= 2 * (length (answers log) + headway s) + 1 /\
            exists i j, leaves m s i j /\ tight s i j = true) by lia.
    clear Hle. induction Hrun as [|log s x Hrun IH Hx]; [left; simpl; lia|].
    rewrite answers_snoc, !app_length. unfold headway in *.
    destruct x as [e|i v|d|i j|r M p]; cbn [perform placed root tree length].
    - lia.
    - destruct Hx as [E _]. rewrite E in IH. lia.
    - destruct Hx as (Hd & Hcover & Htight). destruct IH as [|(_ & i & j & Hl & (b & E & ?)%tight_iff)].
      + right. split; [lia | exact Htight].
      + specialize (Hcover i j Hl). unfold covered in Hcover. simpl in Hcover. destruct Hl as (Hi & _ & ?).
        rewrite E, Hi in Hcover. apply Qle_bool_iff in Hcover. destruct (mem_spec j (tree s)); [easy | lra].
    - destruct Hx as [[Hi _] _]. unfold in_tree in Hi. destruct (root s); [lia | easy].
    - destruct Hx as [E _]. rewrite E in IH.
      pose proof (some_of_length _ _ (tree_once s (runs_invariant HG _ _ Hrun))). lia.
  Qed.

  Section Ending.
    Context {log : list step} {s : market} {pi : list agent} (Hrun : runs log s) (Hends : ends n m seats s pi).
    Let I := runs_invariant HG _ _ Hrun.
    Let M := outcome_with seats G pi.

    Lemma all_entered i : i < n -> In i (entered s).
    Proof. intros Hi. apply placed_entered, (orders_In n); [apply Hends | easy]. Qed.

    Lemma ending_outcome : fits m seats M (seq 0 n) /\ fills m seats (price s) M (seq 0 n) /\
      forall i, i < n -> exact (G := G) s i (M i).
    Proof.
      destruct Hends as (_ & Hpi & [Hm _] & Hfull & Hconfirmed).
      assert (E : forall i, In i (seq 0 n) -> derived_outcome m seats (knowledge s) pi i = M i).
      { intros i Hi. apply (derived_true HG (facts_are_true s I)). auto. }
      split; [now apply (outcome_seats_all HG)|]. split.
      - intros j. rewrite <- (load_eq _ _ _ j E). apply Hfull.
      - intros i Hi%in_range. rewrite <- E by easy. now apply (confirmed_exact I), Hconfirmed.
    Qed.

    Lemma ending_prices : least_walrasian n m seats G M (price s).
    Proof.
      destruct ending_outcome as (? & ? & Hexact). split; [|apply I]. do 2 (split; [easy|]). split; [apply I|].
      intros i j Hi Hj. pose proof (value_covered HG I i j (all_entered i Hi) Hj). specialize (Hexact i Hi).
      unfold exact in Hexact. lra.
    Qed.

    Lemma ending_certificate : check n m seats
      (Build_certificate (answers log) pi (map (utility s) (seq 0 n)) (map (price s) (seq 0 m))) = true.
    Proof.
      destruct (runs_transcript _ _ Hrun) as (E & Hhonest & _). apply check_iff.
      split; [now apply (honest_well_told _ _ _ HG)|]. split; [now apply (honest_consistent _ _ _ HG)|]. rewrite <- E.
      assert (Hderived : forall i, i < n -> derived_outcome m seats (knowledge s) pi i < m).
      { intros i ?%in_range. now apply Hends. }
      split; [apply Hends|]. split; [easy|]. split; [now rewrite !map_length, !seq_length|]. split; [|split].
      - split; apply forallb_forall; intros ? (k & <- & ?%in_range)%in_map_iff; apply Qle_bool_iff; [|now apply I].
        now apply (utilities_nonnegative _ _ Hrun), all_entered.
      - intros i j Hi Hj. rewrite !amount_map by easy. now apply (all_covered s I); [apply all_entered|].
      - rewrite (derived_welfare_true _ _ _ HG _ _ (facts_are_true s I) Hderived). unfold revenue.
        rewrite (sum_eq (amount _) (utility s)), (sum_eq (fun j => times _ _) (fun j => times (seats j) (price s j)))
          by (intros k ?%in_range; now rewrite amount_map).
        destruct ending_outcome as (? & ? & Hexact).
        apply Qle_antisym; [apply (gain_at_least (prices_nonnegative s I)) |
          apply (gain_at_most (prices_nonnegative s I))];
          try easy; intros i H'%in_range%Hexact; unfold exact, M in H'; lra.
    Qed.
  End Ending.

  Lemma probe_is_frugal s i j b P : true_facts n m G (knowledge s) -> bound (knowledge s) i j = Some b ->
    probes m seats s i j b P -> frugal_query m seats (knowledge s) i P = true.
  Proof.
    intros HK Eb (picks & E & Hfree & Hgone). unfold frugal_query. rewrite E.
    destruct (derive _ _ _ _) as [x|] eqn:Ex; [|easy].
    pose proof (bound_spec (knowledge s) i j) as H. rewrite Eb in H. destruct H as [[? (_ & _ & Hj & _)%HK] Hleast].
    destruct (proj2 (derive_true HG HK _ _ _ Ex) j Hj Hfree) as (z & w & ?%Hleast & ?).
    apply derive_Some in Ex as (_ & Hx & v & Hv & _). destruct Hx. apply (Hgone x v Hv).
    apply (seen_true HK) in Hv as (_ & _ & ?). lra.
  Qed.

  Theorem auction_holds log s : runs log s -> auction n m seats G log s.
  Proof.
    intros Hrun. pose proof (runs_invariant HG _ _ Hrun) as I. destruct (runs_transcript _ _ Hrun) as (? & ? & ?).
    split; try easy.
    - intros i j Hi Hj. repeat split;
        [apply I | apply (value_covered HG I) | apply (utilities_nonnegative _ _ Hrun) | apply I]; easy.
    - apply I.
    - intros [] y Hx; simpl; try lra. destruct Hx as [? _], (mem y _); lra.
    - apply (auction_progress HG I).
    - intros i j b P. apply probe_is_frugal, I.
    - now apply (frugal_transcript_bound HG).
    - now apply runs_are_short in Hrun.
    - intros pi. now apply ending_certificate.
    - intros pi Hends. split; [apply Hends | apply (walrasian_heaviest (proj1 (ending_prices Hrun Hends)))].
    - intros pi. now apply (ending_prices Hrun).
  Qed.

  Theorem some_auction_ends : exists log s pi, runs log s /\ ends n m seats s pi.
  Proof.
    enough (H : forall k log s, runs log s -> n * m * (m + 1) + 2 * (n * (m + 2)) + 1 < length log + k ->
                exists log s pi, runs log s /\ ends n m seats s pi) by (eapply (H (S _) []);
                  [constructor | apply le_n]).
    induction k as [|k IH]; intros log s Hrun Hk; destruct (auction_holds _ _ Hrun) as [_ _ _ _ Hmove _ _ ? ? _ _ _].
    - clear Hmove. lia.
    - destruct Hmove as [[pi ?]|(x & Hx & _)]; [eauto|]. apply (IH _ _ (runs_step _ _ _ _ _ _ _ Hrun Hx)).
      rewrite app_length. simpl. lia.
  Qed.

  Theorem payments_hold : payments n m seats G.
  Proof.
    destruct some_auction_ends as (log & s & pi & Hrun & Hends). pose proof (ending_prices Hrun Hends) as Hleast.
    assert (Hclarke : forall G M p i, least_walrasian n m seats G M p -> i < n -> clarke n m seats G M i (p (M i))).
    { intros G' M p i [HW H]. now apply (least_is_clarke HW). }
    split; eauto using walrasian_heaviest, clarke_truthful.
    - intros M p i [(_ & _ & _ & Hbest) H] Hi. destruct (ending_outcome Hrun Hends) as ([Hm _] & _ & Hexact).
      specialize (Hm i (proj2 (in_range n i) Hi)). specialize (Hexact i Hi). unfold exact in Hexact.
      specialize (Hbest i _ Hi Hm). specialize (H _ _ (proj1 Hleast) _ Hm).
      pose proof (utilities_nonnegative _ _ Hrun i (all_entered Hends i Hi)). lra.
    - intros H i M N p q Hi Hlie Hp Hq. apply (@clarke_truthful n m seats G H); auto;
        [apply (walrasian_heaviest (proj1 Hp)) | apply (walrasian_heaviest (proj1 Hq))].
  Qed.
End Runs.
