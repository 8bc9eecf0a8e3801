(** What agents pick when items have seats, and that single seats are the plain model. *)

From Seriatim Require Export Loads Sequences.

Lemma in_full seats picks j : 1 <= seats j -> In j (full seats picks) <-> seats j <= copies j picks.
Proof.
  intros Hj. unfold full. rewrite filter_In, Nat.leb_le. split; [easy|]. intros H. split; [|easy].
  destruct (proj1 (holder (fun x => x) picks j)) as (x & ? & <-); [|easy]. change (0 < copies j picks). lia.
Qed.

Lemma taken_with_snoc seats G P i : taken_with seats G (P ++ [i]) = pick_with seats G i P :: taken_with seats G P.
Proof. unfold taken_with. now rewrite fold_left_app. Qed.

Lemma taken_with_length seats G P : length (taken_with seats G P) = length P.
Proof. induction P using rev_ind; [easy|]. rewrite taken_with_snoc, app_length. simpl. lia. Qed.

Lemma copies_taken seats G pi P R j : NoDup pi -> pi = P ++ R ->
  copies j (taken_with seats G P) = load (outcome_with seats G pi) P j.
Proof.
  intros Hpi. revert R. induction P as [|i P IH] using rev_ind; intros R E; [easy|].
  rewrite <- app_assoc in E. rewrite taken_with_snoc, copies_cons, load_app, load_cons, (IH _ E).
  replace (outcome_with seats G pi i) with (pick_with seats G i P); [cbn; lia|].
  unfold outcome_with. subst pi. simpl in *. now rewrite before_middle.
Qed.

(** Some agents, each at most once. *)
Definition some_of n (A : list agent) : Prop := NoDup A /\ forall i, In i A -> i < n.

Lemma some_of_perm n A B : Permutation A B -> some_of n A -> some_of n B.
Proof. intros E [? H]. split; [now rewrite <- E | intros i; rewrite <- E; auto]. Qed.

Lemma some_of_orders n pi : orders n pi <-> length pi = n /\ some_of n pi.
Proof.
  split.
  - intros H. split; [now apply orders_length|]. split; [now apply (orders_NoDup n) | intros i; now apply orders_In].
  - intros (E & ? & H). apply NoDup_Permutation_bis; [easy | rewrite seq_length; lia | now intros i ?%H%in_range].
Qed.

Lemma some_of_legal n P i R : some_of n (P ++ i :: R) -> legal n i P.
Proof.
  intros H. apply (some_of_perm _ _ ((i :: P) ++ R)) in H as [?%NoDup_app_iff H]; [|symmetry; apply Permutation_middle].
  split; [easy | auto with datatypes].
Qed.

Section Valid.
  Context {n m : nat} {seats : item -> nat} {G : instance} (HG : valid_with n m seats G).

  Lemma has_seat j : j < m -> 1 <= seats j.
  Proof. apply HG. Qed.

  Lemma seat_left M A : length A < n -> exists j, j < m /\ load M A j < seats j.
  Proof.
    intros H. setoid_rewrite <- (in_range m). apply room_left; [apply seq_NoDup|].
    destruct HG as [[? _] _]. lia.
  Qed.

  Lemma not_full picks j : j < m -> ~ In j (full seats picks) <-> copies j picks < seats j.
  Proof. intros Hj%has_seat. rewrite in_full by easy. lia. Qed.

  Lemma pick_with_first i P y : i < n -> y < m -> copies y (taken_with seats G P) < seats y ->
    let x := pick_with seats G i P in
    x < m /\ copies x (taken_with seats G P) < seats x /\ rank (ranking G i) x <= rank (ranking G i) y.
  Proof.
    intros Hi Hy Hfree%not_full; [|easy]. destruct (favourite_first (proj2 HG) i _ y Hi Hy Hfree) as (? & H' & ?).
    now apply not_full in H'.
  Qed.

  Lemma pick_with_free i P : legal n i P ->
    pick_with seats G i P < m /\ copies (pick_with seats G i P) (taken_with seats G P) < seats (pick_with seats G i P).
  Proof.
    intros H. destruct (seat_left (fun x => x) (taken_with seats G P)) as (y & Hy & Hfree).
    { rewrite taken_with_length. now apply legal_length in H. }
    now destruct (pick_with_first i P y (legal_agent _ _ _ H) Hy Hfree) as (? & ? & _).
  Qed.

  Lemma outcome_fits pi : some_of n pi -> fits m seats (outcome_with seats G pi) pi.
  Proof.
    intros Hpi. split.
    - intros i [R E]%before_split. rewrite E in Hpi. now apply pick_with_free, (some_of_legal _ _ _ R).
    - intros j _. rewrite <- (copies_taken _ _ pi pi [] j (proj1 Hpi) (app_nil_end pi)).
      induction pi as [|i P IH] using rev_ind; [cbn; lia|]. apply some_of_legal in Hpi.
      rewrite taken_with_snoc, copies_cons. destruct (Nat.eqb_spec (pick_with seats G i P) j) as [<-|].
      + now apply pick_with_free.
      + destruct Hpi as [[_ ?]%NoDup_cons_iff ?]. apply IH. split; auto with datatypes.
  Qed.

  Lemma outcome_seats_all pi : orders n pi -> fits m seats (outcome_with seats G pi) (seq 0 n).
  Proof. intros Hpi. now apply (fits_perm _ pi), outcome_fits, some_of_orders. Qed.
End Valid.

(** ** Single seats *)

Lemma full_single picks : full single picks = picks.
Proof.
  unfold full. rewrite (filter_ext_in _ (fun _ => true)); [induction picks; simpl; congruence|].
  intros j Hj. apply Nat.leb_le, (holder (fun x => x)). eauto.
Qed.

Lemma pick_single G i P : pick_with single G i P = pick G i P.
Proof.
  revert i. enough (taken_with single G P = taken G P) by (intros; unfold pick_with, pick; now rewrite full_single, H).
  induction P as [|i P IH] using rev_ind; [easy|]. rewrite taken_with_snoc, taken_snoc. unfold pick_with.
  now rewrite full_single, IH.
Qed.

Lemma valid_single n m G : valid_with n m single G <-> valid n m G.
Proof.
  unfold valid_with, enough_seats, valid, single. rewrite total_const, seq_length, Nat.mul_1_r. intuition auto.
Qed.

Lemma fits_single n m M : fits m single M (seq 0 n) <-> matching n m M.
Proof.
  rewrite matching_iff, (NoDup_count_occ Nat.eq_dec). unfold fits, single. setoid_rewrite in_range.
  assert (E : forall j, count_occ Nat.eq_dec (map M (seq 0 n)) j = load M (seq 0 n) j).
  { intros j. induction (seq 0 n) as [|i A IH]; [easy|]. rewrite load_cons. simpl.
    destruct (Nat.eq_dec (M i) j), (Nat.eqb_spec (M i) j); lia. }
  setoid_rewrite E. split; intros [Hm H]; (split; [easy|]); [|auto]. intros j.
  destruct (Nat.eq_0_gt_0_cases (load M (seq 0 n) j)) as [|(i & ?%in_range & <-)%holder]; [lia | auto].
Qed.

Lemma gain_single n G pi : (gain G (outcome_with single G pi) (seq 0 n) == welfare n G pi)%Q.
Proof. apply sum_eq. intros i _. unfold outcome_with. now rewrite pick_single. Qed.

Lemma optimal_single n m G pi : valid n m G -> optimal_with n m single G pi <-> optimal n m G pi.
Proof.
  intros HG%valid_single. split.
  - intros (Hpi & _ & H). split; [easy|]. intros M HM%fits_single. rewrite <- gain_single. now apply H.
  - intros [Hpi H]. split; [easy|]. split; [now apply (outcome_seats_all HG)|].
    intros M HM%fits_single. rewrite gain_single. now apply H.
Qed.
