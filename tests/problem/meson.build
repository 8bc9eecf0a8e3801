test('problem', executable('problem_test', 'framing_test.cpp', 'problem_test.cpp', 'reduction_test.cpp',
  dependencies: [gtest_dep, rapidcheck_dep, read_dep, run_dep], kwargs: test_program),
  suite: 'problem', kwargs: test_run)
