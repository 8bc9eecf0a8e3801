test('auction',
  executable('auction_test', 'audit_test.cpp', 'learner_test.cpp', 'liar_test.cpp', 'structures_test.cpp',
    cpp_args: '-DWORST_INSTANCES="@0@"'.format(meson.current_source_dir() / 'worst'),
    dependencies: [gtest_dep, rapidcheck_dep, auction_learner_dep, auction_check_dep, certificate_check_dep,
      optimum_dep, kit_dep, io_common_dep],
    kwargs: test_program),
  suite: 'auction', kwargs: test_run)
