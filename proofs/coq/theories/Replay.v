(** The trace checker and its soundness. It runs the model's own [round] on the trace's sequence and
    compares the events. Duals, given as hints, show that each round's matchings are heaviest. *)

From Seriatim Require Export Duality Search.

Record duals := { agent_duals : list Q; item_duals : list Q }.
Record hint := { known_optimum : list item; upper_duals : duals; lower_duals : duals }.

Definition valid_rowsb n m G : bool := forallb (fun i =>
  ordersb m (ranking G i) && forallb (fun x =>
    Qle_bool 0 (value G i x) && forallb (fun y =>
      implb (below (value G i y) (value G i x)) (rank (ranking G i) x <? rank (ranking G i) y))
    (seq 0 m)) (seq 0 m)) (seq 0 n).
Definition validb n m G : bool := (1 <=? n) && (n <=? m) && valid_rowsb n m G.

Lemma valid_rowsb_true n m G : valid_rowsb n m G = true -> valid_rows n m G.
Proof.
  unfold valid_rowsb. rewrite all_below. intros H.
  intros i [?%ordersb_iff Hrow]%H%andb_true_iff. rewrite all_below in Hrow. repeat split; [easy|..].
  - intros x y [_ Hx]%Hrow%andb_true_iff Hy Hlt%below_lt. rewrite all_below in Hx.
    apply Hx in Hy. rewrite Hlt in Hy. now apply Nat.ltb_lt.
  - now intros x [?%Qle_bool_iff _]%Hrow%andb_true_iff.
Qed.

Lemma validb_true n m G : validb n m G = true -> valid n m G.
Proof. unfold validb. rewrite !andb_true_iff, !Nat.leb_le. now intros [? ?%valid_rowsb_true]. Qed.

(** No matching that gives each agent i one of [choices i] weighs more than [limit]. *)
Definition at_most n m G (choices : agent -> list item) (d : duals) (limit : Q) : bool :=
  let (u, p) := d in
  nonnegative p && Qle_bool (dual_value n m u p) limit &&
  forallb (fun i => forallb (fun j => Qle_bool (value G i j) (amount u i + amount p j)) (choices i))
          (seq 0 n).

Lemma at_most_true n m G choices d limit M : at_most n m G choices d limit = true ->
  matching n m M -> (forall i, i < n -> In (M i) (choices i)) -> (weight n G M <= limit)%Q.
Proof.
  destruct d as [u p]. simpl. rewrite !andb_true_iff, all_below, Qle_bool_iff.
  intros [[Hp <-] Hcover] HM Hchoice. apply weak_duality; [easy.. |]. intros i Hi.
  specialize (Hcover i Hi). rewrite forallb_forall in Hcover. apply Qle_bool_iff. auto.
Qed.

Definition solvesb n m s (p : plan) (h : hint) : bool :=
  ordersb n (sequence p) && at_most n m (proxy s) (fun _ => seq 0 m) (upper_duals h) (upper n s p) &&
  matchingb n m (best_known p) && uses_known n s (best_known p) &&
  at_most n m (proxy s) (fun i => known (s i)) (lower_duals h) (lower n s p).

Lemma solvesb_true n m s p h : solvesb n m s p h = true -> solves n m s p.
Proof.
  unfold solvesb. rewrite !andb_true_iff, ordersb_iff, matchingb_iff, uses_known_iff.
  intros [[[[Hpi Hupper] HM] Hknown] Hlower]. split; split; try easy.
  - intros M HM'. apply (at_most_true _ _ _ _ _ _ _ Hupper HM'). intros i Hi. now apply in_range, HM'.
  - intros M [HM' ?]. now apply (at_most_true _ _ _ _ _ _ _ Hlower).
Qed.

(** Values are compared as written, so a trace must give them in lowest terms. *)
Definition same_event (a b : event) : {a = b} + {a <> b}.
Proof.
  assert (HQ : forall x y : Q, {x = y} + {x <> y}) by (decide equality; auto using Pos.eq_dec, Z.eq_dec).
  pose proof Nat.eq_dec. pose proof list_eq_dec. decide equality; auto; decide equality; auto.
Defined.

(** What is left of [actual] after [expected], if it begins that way. *)
Fixpoint strip (expected actual : list event) : option (list event) :=
  match expected, actual with
  | [], _ => Some actual
  | a :: expected, b :: actual => if same_event a b then strip expected actual else None
  | _, [] => None
  end.

Lemma strip_true expected actual rest : strip expected actual = Some rest -> actual = expected ++ rest.
Proof.
  revert actual. induction expected as [|a expected IH]; simpl; [congruence|].
  intros [|b actual]; [easy|]. destruct (same_event a b) as [->|]; [|easy]. now intros ->%IH.
Qed.

Fixpoint replay_rounds n m G (s : state) (hints : list hint) (log : list event) : option (list agent) :=
  match hints, log with
  | h :: hints, Planned _ pi _ _ :: _ =>
    let p := {| sequence := pi; best_known := lookup (known_optimum h) |} in
    if solvesb n m s p h then
      let (expected, next) := round n m (oracle G) s p in
      match next, strip expected log with
      | Exit, Some [] => Some pi
      | Next s', Some rest => replay_rounds n m G s' hints rest
      | _, _ => None
      end
    else None
  | _, _ => None
  end.

Definition replay n m G (hints : list hint) (t : trace) : bool :=
  validb n m G &&
  match strip (opening n m (oracle G)) (events t) with None => false | Some rest =>
    match replay_rounds n m G (start m (oracle G)) hints rest with None => false | Some pi =>
      (if list_eq_dec Nat.eq_dec pi (result t) then true else false) &&
      Qeq_bool (result_welfare t) (welfare n G pi) && (result_queries t =? queries (events t))
    end
  end.

Lemma replay_rounds_true n m G hints : forall early s log pi, reaches n m (oracle G) early s ->
  replay_rounds n m G s hints log = Some pi -> finishes n m (oracle G) (early ++ log) pi.
Proof.
  induction hints as [|h hints IH]; [easy|]. intros early s [|[| |M sq up low|] log] pi Hs; try easy.
  cbn [replay_rounds]. set (p := Build_plan _ _).
  destruct (solvesb n m s p h) eqn:Hp; [apply solvesb_true in Hp | easy].
  destruct (round n m (oracle G) s p) as [expected next] eqn:E.
  destruct (strip expected _) as [rest|] eqn:Hlog; [|now destruct next].
  apply strip_true in Hlog as ->. destruct next as [|s'|]; [| |easy].
  - destruct rest; [|easy]. intros [= <-]. rewrite app_nil_r. now exists early, s, p, expected.
  - rewrite app_assoc. apply IH. now apply (reaches_next _ _ _ early s p).
Qed.

Theorem replay_sound n m G hints t : replay n m G hints t = true ->
  valid n m G /\ finishes n m (oracle G) (events t) (result t) /\
  (result_welfare t == welfare n G (result t))%Q /\ result_queries t = queries (events t).
Proof.
  intros [HG%validb_true H]%andb_true_iff. split; [easy|].
  destruct (strip _ _) as [rest|] eqn:Hlog; [apply strip_true in Hlog | easy].
  destruct (replay_rounds _ _ _ _ _ _) as [pi|] eqn:Hrun; [|easy].
  destruct (list_eq_dec _ _ _) as [<-|]; [|easy].
  rewrite !andb_true_iff, Qeq_bool_iff, Nat.eqb_eq in H. split; [|easy].
  rewrite Hlog. apply (replay_rounds_true _ _ _ _ _ _ _ _ (reaches_start _ _ _) Hrun).
Qed.
