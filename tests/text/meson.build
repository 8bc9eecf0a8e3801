test('text', executable('text_test', 'text_test.cpp',
  dependencies: [gtest_dep, text_dep], kwargs: test_program),
  suite: 'text', kwargs: test_run)
