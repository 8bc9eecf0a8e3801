test('verify', executable('verify-test', 'optimum_test.cpp',
  dependencies: [gtest_dep, optimum_dep], kwargs: test_program), suite: 'verify', kwargs: test_run)
