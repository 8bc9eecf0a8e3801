(** Whatever is derived from a transcript is true of every instance that gives its answers. *)

From Seriatim Require Export Sequences.

(** The value that agent i gets from pi, if the facts determine it. *)
Definition derived_value m K pi i : option Q :=
  let (gone, whole) := derive_along m K [] (before i pi) in
  if whole then foreseen m K i gone else None.
Definition derivable n m K pi : bool :=
  forallb (fun i => if derived_value m K pi i then true else false) (seq 0 n).
Definition derived_welfare n m K pi : Q :=
  sum (fun i => match derived_value m K pi i with Some v => v | None => 0%Q end) (seq 0 n).

Lemma shown_snoc m T e : shown m (T ++ [e]) = learn m (shown m T) e.
Proof. unfold shown. now rewrite fold_left_app. Qed.

Lemma seen_Some K i x v : seen K i x = Some v ->
  exists e over, In (e, over) K /\ who e = i /\ took e = x /\ worth e = v.
Proof.
  unfold seen. destruct (find _ K) as [[e over]|] eqn:E; [|easy]. intros [= <-].
  apply find_some in E as [? [?%Nat.eqb_eq ?%Nat.eqb_eq]%andb_true_iff]. now exists e, over.
Qed.

Lemma seen_None K e over : In (e, over) K -> seen K (who e) (took e) <> None.
Proof.
  intros Hin. unfold seen. destruct (find _ K) eqn:E; [easy|].
  apply find_none with (x := (e, over)) in E; [|easy]. now rewrite !Nat.eqb_refl in E.
Qed.

Section Truth.
  Context {n m : nat} {G : instance} (HG : valid n m G).

  Definition true_facts (K : facts) : Prop := forall e over, In (e, over) K ->
    who e < n /\ took e < m /\ (worth e == value G (who e) (took e))%Q /\
    forall y, In y over -> y < m /\ rank (ranking G (who e)) (took e) < rank (ranking G (who e)) y.

  Section Facts.
    Context {K : facts} (HK : true_facts K).

    Lemma seen_true i x v : seen K i x = Some v -> i < n /\ x < m /\ (v == value G i x)%Q.
    Proof. now intros (e & over & (? & ? & ? & _)%HK & <- & <- & <-)%seen_Some. Qed.

    Lemma fact_bounds e over y : In (e, over) K -> In y (took e :: over) ->
      y < m /\ (value G (who e) y <= worth e)%Q.
    Proof.
      intros (Hi & Ht & -> & Hover)%HK [<-|[Hy ?]%Hover]; (split; [easy|]); [lra|].
      apply (ranks_le _ _ (valid_ranks HG _ Hi)); lia.
    Qed.

    Lemma surely_true i x y : surely K i x y = true -> rank (ranking G i) x < rank (ranking G i) y.
    Proof.
      unfold surely. destruct (seen K i x) as [v|] eqn:Hseen; [|easy].
      apply seen_true in Hseen as (Hi & Hx & Hv). intros ([e over] & Hin & H)%existsb_exists.
      rewrite andb_true_iff, orb_true_iff, !andb_true_iff, !Nat.eqb_eq, !mem_In, below_lt in H.
      destruct H as [<- [[<- Hy]|[Hy Hlt]]].
      - now apply (HK e over).
      - destruct (fact_bounds e over y Hin Hy). apply (valid_ranks HG _ Hi); [easy.. | lra].
    Qed.

    Lemma derive_true i gone x : i < n -> derive m K i gone = Some x -> x = favourite G i gone.
    Proof.
      intros Hi [[Hx%in_range Hfree]%in_without Hsure]%find_some.
      destruct (favourite_spec HG i gone x Hi Hx Hfree) as (Hm & Hf & Hle).
      rewrite forallb_forall in Hsure. specialize (Hsure (favourite G i gone)).
      rewrite in_without, in_range, orb_true_iff, Nat.eqb_eq in Hsure.
      destruct Hsure as [|?%surely_true]; [easy | easy | lia].
    Qed.

    Lemma derive_along_true i P gone : legal n i P -> derive_along m K [] P = (gone, true) ->
      gone = taken G P.
    Proof.
      intros [_ Hn]. assert (HP : forall k, In k P -> k < n) by auto with datatypes. clear Hn.
      unfold taken. generalize (@nil item). induction P as [|k P IH]; simpl in *; [congruence|].
      intros start. destruct (derive m K k start) eqn:E; [|easy]. apply derive_true in E as ->; auto.
    Qed.

    Lemma derived_welfare_true pi : orders n pi -> derivable n m K pi = true ->
      (derived_welfare n m K pi == welfare n G pi)%Q.
    Proof.
      intros Hpi H. apply sum_eq. intros i Hi%in_range. apply all_below with (x := i) in H; [|easy].
      unfold derived_value, foreseen in *.
      destruct (derive_along m K [] (before i pi)) as [gone []] eqn:Egone; [|easy].
      apply (derive_along_true i) in Egone as ->; [|now apply legal_before].
      destruct (derive m K i _) as [x|] eqn:Ex; [|easy]. apply derive_true in Ex as ->; [|easy].
      destruct (seen K i _) eqn:Ev; [|easy]. now apply seen_true in Ev.
    Qed.

    Lemma learn_true e : legal n (who e) (after e) -> gives G e -> true_facts (learn m K e).
    Proof.
      intros Hlegal [Htook Hworth]. pose proof (legal_agent _ _ _ Hlegal) as Hi. unfold learn.
      destruct (derive_along m K [] (after e)) as [gone whole] eqn:E.
      intros ? ? [[= <- <-]|]; [|now apply HK]. split; [easy|].
      split; [rewrite Htook; now apply (pick_is_free HG)|]. split; [easy|].
      destruct whole; [|easy]. apply (derive_along_true _ _ _ Hlegal) in E as ->.
      intros y [Hy%in_range Hfree]%in_without. rewrite Htook in *. simpl in Hfree.
      split; [easy|]. apply (favourite_beats HG); auto.
    Qed.
  End Facts.

  Theorem shown_true T : Forall (fun e => legal n (who e) (after e)) T -> Forall (gives G) T ->
    true_facts (shown m T).
  Proof.
    induction T as [|e T IH] using rev_ind; [easy|].
    intros [? ?%Forall_inv]%Forall_app [? ?%Forall_inv]%Forall_app. rewrite shown_snoc.
    apply learn_true; auto.
  Qed.
End Truth.
