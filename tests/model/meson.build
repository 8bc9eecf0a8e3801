test('model',
  executable('model_test', 'amount_test.cpp', 'instance_test.cpp', 'symbol_test.cpp', 'value_test.cpp',
    dependencies: [gtest_dep, model_dep, kit_dep, gmp_dep], kwargs: test_program),
  suite: 'model', kwargs: test_run)
