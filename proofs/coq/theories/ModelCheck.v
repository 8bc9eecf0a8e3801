(** A test of whether an instance is a model of a user's problem, for the tie to the C++. *)

From Seriatim Require Export Reducing AuctionReplay.

Section ModelCheck.
  Variables (n m : nat) (U : problem) (L : layout) (G : instance).
  Notation all k test := (forallb test (seq 0 k)).

  Definition well_posedb : bool := all n (fun i => distinct (wishes U i) && forallb (fun x =>
    (x <? m) && forallb (fun y => Qle_bool (merit U i x) (merit U i y)) (before x (wishes U i))) (wishes U i)).

  Lemma well_posedb_true : well_posedb = true -> well_posed n m U.
  Proof.
    unfold well_posedb. rewrite all_below. intros H i [?%distinct_iff Hi]%H%andb_true_iff. split; [easy|].
    rewrite forallb_forall in Hi. intros x [?%Nat.ltb_lt Hx]%Hi%andb_true_iff. split; [easy|].
    rewrite forallb_forall in Hx. now intros y ?%Hx%Qle_bool_iff.
  Qed.

  Definition large_enoughb : bool :=
    let merits := flat_map (fun i => map (merit U i) (wishes U i)) (seq 0 n) in
    let least := argmax Qopp (hd 0%Q merits) merits in
    let most := argmax (fun q => q) (hd 0%Q merits) merits in
    all n (fun i => all m (fun j => mem j (wishes U i))) ||
    below (times (pairs_needed n m U) (most - least)) (least + shift L).

  Lemma large_enoughb_true : large_enoughb = true -> large_enough n m U (shift L).
  Proof.
    intros [H|H%below_lt]%orb_true_iff; [left | right].
    - rewrite all_below in H. intros i j Hi%H Hj. rewrite all_below in Hi. now apply mem_In, Hi.
    - eexists _, _. split; [exact H|]. intros i j Hi Hj. set (merits := flat_map _ _).
      assert (Hin : In (merit U i j) merits) by (apply in_flat_map; exists i; rewrite in_range; auto using in_map).
      split; [|now apply (argmax_spec (fun q => q))]. apply (argmax_spec Qopp (hd 0%Q merits)) in Hin.
      apply Qopp_le_compat in Hin. now rewrite !Qopp_involutive in Hin.
  Qed.

  Definition is_model : bool :=
    well_posedb && valid_withb n (width L) (places L) G && all (width L) (fun x => stands_for L x <=? m) &&
    all m (fun j => (seats_that_matter n U j <=? kept L j) && (kept L j <=? capacity U j)) &&
    (kept L m =? n - total (kept L) (seq 0 m)) && large_enoughb &&
    all n (fun i => all (width L) (fun x => let j := stands_for L x in
      Qeq_bool (value G i x) (if mem j (wishes U i) then merit U i j + shift L else 0) &&
      all (width L) (fun y => implb (rank (wishes U i) j <? rank (wishes U i) (stands_for L y))
                                    (rank (ranking G i) x <? rank (ranking G i) y)))).

  Theorem is_model_sound : is_model = true -> well_posed n m U /\ models n m U L G.
  Proof.
    unfold is_model. rewrite !andb_true_iff, !all_below, Nat.eqb_eq.
    intros [[[[[[?%well_posedb_true ?%valid_withb_true] Hcolumns] Hkept] ?] ?%large_enoughb_true] Hrows].
    split; [easy|]. split; try assumption.
    - now intros x ?%Hcolumns%Nat.leb_le.
    - now intros j [?%Nat.leb_le ?%Nat.leb_le]%Hkept%andb_true_iff.
    - intros i x Hi%Hrows Hx. rewrite all_below in Hi. now apply Hi, andb_true_iff in Hx as [?%Qeq_bool_iff _].
    - intros i x y Hi%Hrows Hx Hy E%Nat.ltb_lt. rewrite all_below in Hi. apply Hi, andb_true_iff in Hx as [_ Hx].
      rewrite all_below in Hx. apply Hx in Hy. rewrite E in Hy. now apply Nat.ltb_lt.
  Qed.
End ModelCheck.
