(** The checker of the auction's traces. It decides [allowed] for each step, and [ends] for the last. *)

From Seriatim Require Export AuctionRuns Replay.

Fixpoint same_amounts (l l' : list Q) : bool :=
  match l, l' with [], [] => true | a :: l, b :: l' => Qeq_bool a b && same_amounts l l' | _, _ => false end.

Lemma same_amounts_true l : forall l', same_amounts l l' = true -> Forall2 Qeq l l'.
Proof. induction l as [|a l IH]; intros []; try easy. intros [?%Qeq_bool_iff ?]%andb_true_iff. auto. Qed.

Section Replay.
  Variables (n m : nat) (seats : item -> nat) (G : instance).
  Notation ask := (oracle_with seats G).

  Definition valid_withb : bool :=
    (1 <=? n) && (n <=? total seats (seq 0 m)) && forallb (fun j => 1 <=? seats j) (seq 0 m) && valid_rowsb n m G.

  Lemma valid_withb_true : valid_withb = true -> valid_with n m seats G.
  Proof.
    unfold valid_withb. rewrite !andb_true_iff, !Nat.leb_le, all_below. intros [[? Hseats] ?%valid_rowsb_true].
    split; [split|]; try easy. now intros j ?%Hseats%Nat.leb_le.
  Qed.

  Definition settlesb s M A : bool :=
    forallb (fun i => (M i <? m) && confirmed s i (M i)) A &&
    forallb (fun j => if below 0 (price s j) then load M A j =? seats j else load M A j <=? seats j) (seq 0 m).

  Lemma settlesb_true s M A : settlesb s M A = true -> settles m seats s M A.
  Proof.
    unfold settlesb. rewrite andb_true_iff, all_below, forallb_forall. intros [HA Hitems]. repeat split.
    - now intros i [?%Nat.ltb_lt _]%HA%andb_true_iff.
    - intros j H%Hitems. destruct (below _ _); [apply Nat.eqb_eq in H | apply Nat.leb_le in H]; lia.
    - intros j H%Hitems E%below_lt. rewrite E in H. apply Nat.eqb_eq in H. lia.
    - now intros i [_ ?]%HA%andb_true_iff.
  Qed.

  Definition allowedb s x : bool :=
    let s' := perform m seats s x in
    match x with
    | Asks e => (if same_event (Asked e) (Asked (ask (who e) (after e))) then true else false) &&
                different_agents n (who e :: after e) && frugal_query m seats (knowledge s) (who e) (after e)
    | Enters i _ => if root s then false else (i <? n) && negb (mem i (placed s)) && forallb (covered s' i) (seq 0 m)
    | Raises d => below 0 d && forallb (fun '(i, j) => covered s' i j) (leaving m s) &&
                  existsb (fun '(i, j) => tight s' i j) (leaving m s)
    | Grows i j => in_tree s i && (j <? m) && negb (mem j (tree s)) && confirmed s i j &&
                   (seats j <=? load (held s) (placed s) j)
    | Matches r M p => match root s with None => false | Some r' =>
        (r' =? r) && settlesb s M (r :: placed s) && same_amounts p (map (price s) (seq 0 m)) end
    end.

  Lemma allowedb_true s x : allowedb s x = true -> allowed n m seats ask s x.
  Proof.
    destruct x as [e|i v|d|i j|r M p]; unfold allowedb, allowed; cbv zeta.
    - destruct (same_event _ _) as [[= E]|]; [|easy]. intros [?%different_agents_iff ?]%andb_true_iff. eauto.
    - destruct (root s); [easy|]. rewrite !andb_true_iff, all_below, Nat.ltb_lt. now destruct (mem_spec i (placed s)).
    - rewrite !andb_true_iff, below_lt, forallb_forall, existsb_exists.
      intros ((? & Hcover) & [i j] & ?%in_leaving & ?).
      split; [easy|]. split; [now intros k y ?%in_leaving%Hcover | eauto].
    - rewrite !andb_true_iff, Nat.ltb_lt, Nat.leb_le. unfold leaves. now destruct (mem_spec j (tree s)).
    - destruct (root s); [|easy]. rewrite !andb_true_iff.
      now intros [[->%Nat.eqb_eq ?%settlesb_true] ?%same_amounts_true].
  Qed.

  Fixpoint replay_steps s (log : list step) : option market :=
    match log with
    | [] => Some s
    | x :: rest => if allowedb s x then replay_steps (perform m seats s x) rest else None
    end.

  Lemma replay_steps_true log s' : replay_steps empty_market log = Some s' -> runs n m seats ask log s'.
  Proof.
    generalize (runs_start n m seats ask). change log with ([] ++ log) at 2. generalize (@nil step), empty_market.
    induction log as [|x log IH]; intros early s Hs; simpl; [intros [= <-]; now rewrite app_nil_r|].
    destruct (allowedb s x) eqn:Hx; [|easy]. change (x :: log) with ([x] ++ log). rewrite app_assoc.
    now apply IH, runs_step, allowedb_true.
  Qed.

  Definition endsb s pi : bool :=
    ordersb n (placed s) && ordersb n pi && settlesb s (derived_outcome m seats (knowledge s) pi) (seq 0 n).

  Lemma endsb_true s pi : endsb s pi = true -> ends n m seats s pi.
  Proof. unfold endsb. rewrite !andb_true_iff, !ordersb_iff. now intros [[] ?%settlesb_true]. Qed.

  Definition replay_auction (t : auction_trace) : bool :=
    valid_withb && (asked t =? length (answers (steps t))) &&
    Qeq_bool (returned_welfare t) (gain G (outcome_with seats G (returned t)) (seq 0 n)) &&
    match replay_steps empty_market (steps t) with Some s => endsb s (returned t) | None => false end.

  Theorem replay_auction_sound t : replay_auction t = true ->
    valid_with n m seats G /\ asked t = length (answers (steps t)) /\
    (returned_welfare t == gain G (outcome_with seats G (returned t)) (seq 0 n))%Q /\
    exists s, runs n m seats ask (steps t) s /\ ends n m seats s (returned t).
  Proof.
    unfold replay_auction. rewrite !andb_true_iff, Nat.eqb_eq, Qeq_bool_iff. intros [[[?%valid_withb_true ?] ?] Hends].
    destruct (replay_steps _ _) as [s|] eqn:E; [|easy]. eauto 8 using replay_steps_true, endsb_true.
  Qed.
End Replay.
