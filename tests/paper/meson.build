test('paper',
  executable('paper_test', 'audit_test.cpp', 'learner_test.cpp', 'vetted_oracle_test.cpp',
    dependencies: [gtest_dep, paper_learner_dep, paper_check_dep, run_dep, kit_dep, optimum_dep], kwargs: test_program),
  suite: 'paper', kwargs: test_run)
