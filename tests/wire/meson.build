test('wire', executable('wire_test', 'symbolic_test.cpp', 'wire_test.cpp',
  dependencies: [gtest_dep, rapidcheck_dep, kit_dep], kwargs: test_program),
  suite: 'wire', kwargs: test_run)
