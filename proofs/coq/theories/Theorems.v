(** Every statement of Spec.v holds, for the two checkers that are extracted and run. *)

From Seriatim Require Import Examples LowerBound Thorough.

Theorem all_theorems : theorems check replay.
Proof.
  split.
  - exact algorithm_1_holds.
  - exact check_sound.
  - exact replay_sound.
  - intros n m G pi HG. exact (outcome_matching HG pi).
  - exact optimal_exists.
  - intros n m G M HG. exact (sequence_of_least_rank_sum HG M).
  - exact lower_bound.
  - intros n m L G T HG. exact (frugal_bound HG L T).
Qed.

Theorem all_examples : examples check replay.
Proof.
  split.
  - intros n m Hn. exists (ladder m). now apply ladder_valid.
  - exact some_run_finishes.
  - exact all_cases_occur.
  - exact accepted_certificate.
  - exact accepted_trace.
  - exact lexicographic_optimum.
  - intros n m. exists (thorough n m). auto using thorough_correct, thorough_frugal.
Qed.
