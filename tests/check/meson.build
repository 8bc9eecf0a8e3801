test('check-audits', executable('check_audits_test', 'auction/audit_test.cpp', 'paper/audit_test.cpp',
  dependencies: [gtest_dep, run_dep, kit_dep], kwargs: test_program),
  suite: 'check', kwargs: test_run)

test('check-judges', executable('check_judges_test', 'conformance/loop_watch_test.cpp',
  'conformance/referee_test.cpp', 'optimum/optimum_test.cpp', 'z3/cross_check_test.cpp',
  dependencies: [gtest_dep, check_z3_dep, kit_dep], kwargs: test_program),
  suite: 'check', kwargs: test_run)

# The whole core must link against the model alone.
test('check-certificate', executable('check_certificate_test', 'certificate/core_test.cpp',
  link_whole: check_certificate_lib,
  dependencies: [gtest_dep, model_dep], kwargs: test_program),
  suite: 'check', kwargs: test_run)
