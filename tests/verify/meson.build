test('verify', executable('verify-test', 'cross_check_test.cpp', 'optimum_test.cpp',
  dependencies: [gtest_dep, verify_dep, z3_check_dep], kwargs: test_program), suite: 'verify', kwargs: test_run)
