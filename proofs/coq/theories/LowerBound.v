(** Every correct learner needs n^2 queries. When all agents share the same well-spaced values, all
    matchings tie, and any entry that was never shown could break the tie against the output. *)

From Seriatim Require Export Inversions Sequences Learners.

Definition rung m (j : item) : Q := inject_Z (2 * (Z.of_nat m - Z.of_nat j)).
Definition ladder m : instance := {| value _ := rung m; ranking _ := seq 0 m |}.
Definition nudged m (a : agent) (b : item) (d : Q) : instance :=
  {| value i j := if (i =? a) && (j =? b) then (rung m j + d)%Q else rung m j; ranking _ := seq 0 m |}.

Lemma rung_gap m x y : x < y -> (rung m y + 2 <= rung m x)%Q.
Proof. intros H. unfold rung. rewrite <- (inject_Z_plus _ 2), <- Zle_Qle. lia. Qed.

Lemma near_ladder_valid n m w : 1 <= n <= m ->
  (forall i j, rung m j - 1 <= w i j <= rung m j + 1)%Q -> valid n m (Build_instance w (fun _ => seq 0 m)).
Proof.
  intros Hn Hw. split; [easy|]. intros i _. simpl. repeat split; [apply orders_seq|..].
  - intros x y Hx Hy Hlt. rewrite !rank_seq by easy. pose proof (Hw i x). pose proof (Hw i y).
    destruct (Nat.lt_total x y) as [|[->|?%(rung_gap m)]]; [easy | lra..].
  - intros j ?%(rung_gap m). specialize (Hw i j).
    assert (rung m m == 0)%Q by (unfold rung; now rewrite Z.sub_diag). lra.
Qed.

Lemma ladder_valid n m : 1 <= n <= m -> valid n m (ladder m).
Proof. intros Hn. apply near_ladder_valid; [easy | intros; lra]. Qed.

Lemma nudged_valid n a b d : 1 <= n -> (-1 <= d <= 1)%Q -> valid n n (nudged n a b d).
Proof. intros Hn Hd. apply near_ladder_valid; [lia|]. intros i j. destruct (_ && _); lra. Qed.

Lemma nudged_weight n a b d M : a < n -> matching n n M ->
  (weight n (nudged n a b d) M == sum (rung n) (seq 0 n) + if M a =? b then d else 0)%Q.
Proof.
  intros Ha%in_range [Hm Hd]%matching_iff.
  assert (Hall : Permutation (map M (seq 0 n)) (seq 0 n)).
  { apply NoDup_Permutation_bis; [easy | now rewrite map_length|].
    intros ? (i & <- & ?%in_range)%in_map_iff. apply in_range. auto. }
  destruct (take_out a _ Ha) as [rest E]. pose proof (seq_NoDup n 0) as Hrest.
  rewrite E, NoDup_cons_iff in Hrest. unfold weight.
  rewrite <- (sum_perm (rung n) _ _ Hall), sum_map, !(sum_perm _ _ _ E). simpl.
  rewrite Nat.eqb_refl, (sum_eq _ (fun i => rung n (M i))).
  - simpl. destruct (M a =? b); lra.
  - intros i Hi. now destruct (Nat.eqb_spec i a) as [->|].
Qed.

Lemma give_item n M a b : a < n -> b < n -> matching n n M -> exists N, matching n n N /\ N a = b.
Proof.
  intros Ha Hb [Hm Hinj]. exists (fun i => transpose (M a) b (M i)).
  split; [split | apply transpose_left]; [auto using transpose_bound|].
  intros i k Hi Hk E%transpose_inj. auto.
Qed.

Lemma some_nudge_spoils n a b pi : 2 <= n -> a < n -> b < n -> orders n pi ->
  exists d, (-1 <= d <= 1)%Q /\ ~ optimal n n (nudged n a b d) pi.
Proof.
  intros Hn Ha Hb Hpi. pose (M := outcome (ladder n) pi).
  assert (HM : matching n n M) by (apply outcome_matching; [apply ladder_valid; lia | easy]).
  assert (exists d N, (-1 <= d <= 1)%Q /\ matching n n N /\
            ((if M a =? b then d else 0) < (if N a =? b then d else 0))%Q) as (d & N & Hd & HN & Hlt).
  { destruct (M a =? b).
    - assert (exists c, c < n /\ c <> b) as (c & Hc & Hne) by (destruct b; [exists 1 | exists 0]; lia).
      destruct (give_item n M a c Ha Hc HM) as (N & HN & <-). exists (-1)%Q, N.
      now apply Nat.eqb_neq in Hne as ->.
    - destruct (give_item n M a b Ha Hb HM) as (N & HN & <-). exists 1%Q, N. now rewrite Nat.eqb_refl. }
  exists d. split; [easy|]. intros [_ Hbest]. specialize (Hbest N HN).
  change (welfare _ _ _) with (weight n (nudged n a b d) M) in Hbest.
  rewrite !nudged_weight in Hbest by easy. lra.
Qed.

Definition edge (e : entry) : agent * item := (who e, took e).

Lemma unseen_nudge n L a b d T : plays n L (ladder n) T -> ~ In (a, b) (map edge T) ->
  plays n L (nudged n a b d) T.
Proof.
  induction 1 as [|T i P _ IH Hask Hlegal]; [constructor|]. rewrite map_app, in_app_iff. intros Hunseen.
  replace (oracle (ladder n) i P) with (oracle (nudged n a b d) i P); [constructor; tauto|].
  unfold oracle. change (pick (nudged n a b d) i P) with (pick (ladder n) i P). f_equal. simpl.
  destruct (Nat.eqb_spec i a) as [<-|], (Nat.eqb_spec (pick (ladder n) i P) b) as [<-|]; try easy.
  destruct Hunseen. right. now left.
Qed.

Theorem lower_bound n L : 2 <= n -> correct n n L ->
  exists G T pi, valid n n G /\ plays n L G T /\ L T = Output pi /\ n ^ 2 <= length T.
Proof.
  intros Hn HL. assert (HG : valid n n (ladder n)) by (apply ladder_valid; lia).
  destruct (HL _ HG) as [(T & pi & HT & Hout) Hoptimal]. exists (ladder n), T, pi.
  do 3 (split; [easy|]).
  enough (H : incl (pairs n) (map edge T)).
  { apply (NoDup_incl_length (pairs_NoDup n)) in H. unfold pairs in H.
    now rewrite prod_length, seq_length, map_length, <- Nat.pow_2_r in H. }
  intros [a b] [Ha Hb]%in_pairs.
  assert (Hdec : forall x y : agent * item, {x = y} + {x <> y}) by repeat decide equality.
  destruct (in_dec Hdec (a, b) (map edge T)) as [|Hunseen]; [easy|].
  destruct (some_nudge_spoils n a b pi Hn Ha Hb (proj1 (Hoptimal T pi HT Hout))) as (d & Hd & []).
  apply (proj2 (HL _ (nudged_valid n a b d ltac:(lia) Hd)) T); [now apply unseen_nudge | easy].
Qed.
