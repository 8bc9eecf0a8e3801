test('system', executable('system_test', 'files_test.cpp',
  dependencies: [gtest_dep, system_dep], kwargs: test_program),
  suite: 'system', kwargs: test_run)
