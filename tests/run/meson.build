test('run',
  executable('run_test', 'exhaustive_test.cpp', 'options_test.cpp', 'properties_test.cpp',
    dependencies: [gtest_dep, rapidcheck_dep, run_dep, kit_dep, optimum_dep, verify_dep, z3_check_dep],
    kwargs: test_program),
  suite: 'run', kwargs: test_run)
