(** Every statement of Spec.v holds, for the checkers that are extracted and run. *)

From Seriatim Require Import Spec SeatedExamples ShortCertificates Thorough.

Theorem all_theorems : theorems fast_check judge_on_table replay replay_auction is_model.
Proof.
  split.
  - exact algorithm_1_holds.
  - intros n m seats G log s HG. exact (auction_holds HG log s).
  - exact @payments_hold.
  - exact reduction_holds.
  - intros n m seats c G Hc HG. exact (check_sound n m seats HG c Hc).
  - exact fast_check_agrees.
  - exact table_rule_sound.
  - exact judge_on_table_sound.
  - exact replay_sound.
  - exact replay_auction_sound.
  - exact is_model_sound.
  - intros n m G HG. split; [now apply valid_single|]. auto using pick_single, optimal_single.
  - intros n m G pi HG. exact (outcome_matching HG pi).
  - exact optimal_exists.
  - intros n m G M HG. exact (sequence_of_least_rank_sum HG M).
  - exact lower_bound.
  - exact short_certificate.
  - intros n m L G T HG. exact (frugal_bound HG L T).
Qed.

Theorem all_examples : examples fast_check judge_on_table replay replay_auction is_model.
Proof.
  split.
  - intros n m Hn. exists (ladder m). now apply ladder_valid.
  - exact some_run_finishes.
  - exact all_cases_occur.
  - exact accepted_certificate.
  - exact accepted_trace.
  - exact lexicographic_optimum.
  - intros n m. exists (thorough n m). auto using thorough_correct, thorough_frugal.
  - exact seated_instance.
  - exact @some_auction_ends.
  - exact accepted_seated_certificate.
  - exact accepted_table.
  - exact accepted_auction_trace.
  - exact some_probe.
  - exact harmful_lie.
  - exact awkward_problem.
  - exact accepted_model.
Qed.
