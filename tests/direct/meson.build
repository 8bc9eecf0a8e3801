test('direct', executable('direct_test', 'parts_test.cpp', 'solver_test.cpp', '../check/table/checker_test.cpp',
  dependencies: [gtest_dep, direct_dep, check_table_dep, check_optimum_dep], kwargs: test_program),
  suite: 'direct', kwargs: test_run)
