test('learn-paper', executable('learn_paper_test', 'paper/learner_test.cpp', 'paper/vetted_oracle_test.cpp',
  dependencies: [gtest_dep, run_dep, kit_dep], kwargs: test_program),
  suite: 'learn', kwargs: test_run)

test('learn-auction', executable('learn_auction_test', 'auction/learner_test.cpp', 'auction/liar_test.cpp', 'auction/structures_test.cpp',
  cpp_args: '-DWORST_INSTANCES="@0@"'.format(meson.current_source_dir() / 'auction/worst'),
  dependencies: [gtest_dep, rapidcheck_dep, run_dep, kit_dep], kwargs: test_program),
  suite: 'learn', kwargs: test_run)
