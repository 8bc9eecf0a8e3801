(** What is proved. This file and those in ../spec hold everything that a reader must trust. They prove
    nothing and import only the standard library. Theorems.v proves the two records below. *)

From Seriatim Require Export Model Algorithm1 Seats Learners Certificates Payments Auction Reduction.

(** [fast_check] and [judge_on_table] are the certificate checkers that users run. [replay] and
    [replay_auction] check traces, the first with untrusted hints, and [is_model] checks a reduction.
    None needs to be read: the statements say what its verdict means. *)
Section Statements.
  Context {hints : Type}.
  Variable fast_check : nat -> nat -> (item -> nat) -> certificate -> bool.
  Variable judge_on_table :
    nat -> nat -> (item -> nat) -> instance -> list agent -> (agent -> Q) -> (item -> Q) -> option rule.
  Variable replay : nat -> nat -> instance -> hints -> trace -> bool.
  Variable replay_auction : nat -> nat -> (item -> nat) -> instance -> auction_trace -> bool.
  Variable is_model : nat -> nat -> problem -> layout -> instance -> bool.

  Record theorems : Prop := {
    algorithm_1_is_correct : forall n m G, valid n m G -> algorithm_1 n m G;
    auction_is_correct : forall n m seats G log s, valid_with n m seats G ->
      runs n m seats (oracle_with seats G) log s -> auction n m seats G log s;
    payments_are_correct : forall n m seats G, valid_with n m seats G -> payments n m seats G;
    reduction_is_correct : forall n m U, well_posed n m U -> reduction n m U;

    certificates_are_sound : forall n m seats c G, check n m seats c = true -> valid_with n m seats G ->
      Forall (gives_with seats G) (transcript c) -> optimal_with n m seats G (claimed c);
    fast_check_is_check : forall n m seats c, fast_check n m seats c = check n m seats c;
    table_rule_is_sound : forall n m seats G pi u p, valid_with n m seats G ->
      proves_on_table n m seats G pi u p -> optimal_with n m seats G pi;
    table_checker_is_sound : forall n m seats G pi u p, judge_on_table n m seats G pi u p = None ->
      valid_with n m seats G /\ proves_on_table n m seats G pi u p;
    replay_is_sound : forall n m G h t, replay n m G h t = true ->
      valid n m G /\ finishes n m (oracle G) (events t) (result t) /\
      (result_welfare t == welfare n G (result t))%Q /\ result_queries t = queries (events t);
    auction_replay_is_sound : forall n m seats G t, replay_auction n m seats G t = true ->
      valid_with n m seats G /\ asked t = length (answers (steps t)) /\
      (returned_welfare t == gain G (outcome_with seats G (returned t)) (seq 0 n))%Q /\
      exists s, runs n m seats (oracle_with seats G) (steps t) s /\ ends n m seats s (returned t);
    model_check_is_sound : forall n m U L G, is_model n m U L G = true -> well_posed n m U /\ models n m U L G;

    single_seats_are_the_model : forall n m G, valid n m G ->
      valid_with n m single G /\ (forall i P, pick_with single G i P = pick G i P) /\
      forall pi, optimal_with n m single G pi <-> optimal n m G pi;
    sequences_give_matchings : forall n m G pi, valid n m G -> orders n pi ->
      matching n m (outcome G pi);
    price_of_serial_dictatorship_is_1 : forall n m G, valid n m G -> exists pi, optimal n m G pi;
    (** So the solver may maximise (weight, - rank sum) and then look for a sequence. *)
    lexicographic_optimum_has_a_sequence : forall n m G M, valid n m G -> matching n m M ->
      (forall N, matching n m N -> (weight n G M <= weight n G N)%Q ->
                 rank_sum n G M <= rank_sum n G N) ->
      exists pi, orders n pi /\ forall i, i < n -> outcome G pi i = M i;
    every_learner_needs_n_squared : forall n L, 2 <= n -> correct n n L ->
      exists G T pi, valid n n G /\ plays n L G T /\ L T = Output pi /\ n ^ 2 <= length T;
    (** So beyond a factor of 2, no one instance improves that bound: what is open is how to find these queries. *)
    short_certificates_exist : forall n m seats G, valid_with n m seats G -> exists c, check n m seats c = true /\
      Forall (gives_with seats G) (transcript c) /\ length (transcript c) <= 2 * n ^ 2;
    frugal_query_bound : forall n m L G T, valid n m G -> frugal m L -> plays n L G T ->
      2 * length T <= n * m * (m + 1) }.

  (** The premises of each theorem can be met. *)
  Record examples : Prop := {
    instances_exist : forall n m, 1 <= n <= m -> exists G, valid n m G;
    runs_finish : forall n m G, valid n m G -> exists log pi, finishes n m (oracle G) log pi;
    every_case_occurs : forall c, exists G log s s' p p' more k i t v w l,
      valid 3 3 G /\ reaches 3 3 (oracle G) log s /\ solves 3 3 s p /\ solves 3 3 s' p' /\
      surprised (oracle G) s (sequence p) = Some k /\
      round 3 3 (oracle G) s p = (more, Next s') /\ In (Revised c i t v w l) more;
    a_certificate_is_accepted : exists c G,
      check 2 2 single c = true /\ valid 2 2 G /\ Forall (gives G) (transcript c);
    a_trace_is_accepted : exists G h t, replay 2 2 G h t = true;
    lexicographic_optima_exist : forall n m G, valid n m G -> exists M, matching n m M /\
      forall N, matching n m N -> (weight n G N <= weight n G M)%Q /\
        ((weight n G M <= weight n G N)%Q -> rank_sum n G M <= rank_sum n G N);
    a_correct_frugal_learner_exists : forall n m, exists L, correct n m L /\ frugal m L;

    seated_instances_exist : forall n m seats, enough_seats n m seats -> exists G, valid_with n m seats G;
    (** So every model of a problem has an optimal sequence, and every instance an accepted certificate. *)
    auctions_end : forall n m seats G, valid_with n m seats G ->
      exists log s pi, runs n m seats (oracle_with seats G) log s /\ ends n m seats s pi;
    a_seated_certificate_is_accepted : exists seats c G, fast_check 3 2 seats c = true /\
      valid_with 3 2 seats G /\ Forall (gives_with seats G) (transcript c);
    a_table_is_accepted : exists seats G pi u p, judge_on_table 3 2 seats G pi u p = None;
    an_auction_trace_is_accepted : exists seats G t d i j, replay_auction 3 2 seats G t = true /\
      In (Raises d) (steps t) /\ In (Grows i j) (steps t);
    a_probe_occurs : exists seats G log s i j b P, valid_with 3 2 seats G /\
      runs 3 2 seats (oracle_with seats G) log s /\ bound (knowledge s) i j = Some b /\ probes 2 seats s i j b P;
    a_lie_can_hurt : exists seats G H i M N p q, valid_with 3 2 seats G /\ i < 3 /\ misreport 3 2 i G H /\
      least_walrasian 3 2 seats G M p /\ least_walrasian 3 2 seats H N q /\
      (value G i (N i) - q (N i) < value G i (M i) - p (M i))%Q;
    (** With a negative merit, a forbidden pair, an item of two seats, one of none, and too few in all. *)
    an_awkward_problem_has_models : exists U c, well_posed 4 3 U /\
      (merit U 0 0 < 0)%Q /\ wishes U 0 = [0] /\ map (capacity U) (seq 0 3) = [2; 1; 0] /\
      (exists F, full_assignment 4 3 U F) /\ large_enough 4 3 U c /\
      (forall i j, i < 4 -> In j (wishes U i) -> (0 <= merit U i j + c)%Q) /\
      exists G, models 4 3 U (by_item 4 3 (capacity U) c) G;
    a_model_is_accepted : exists U L G, is_model 4 3 U L G = true }.
End Statements.
