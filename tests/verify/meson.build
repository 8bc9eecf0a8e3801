# The whole core must link against the model alone.
test('certificate-core', executable('core_test', 'core_test.cpp',
  link_whole: certificate_check_lib, dependencies: [gtest_dep, model_dep], kwargs: test_program),
  suite: 'verify', kwargs: test_run)

test('verify', executable('verify_test', 'cross_check_test.cpp', 'driver_test.cpp', 'optimum_test.cpp',
  cpp_args: '-DSERIATIM_SAMPLE_CERTIFICATE="@0@"'.format(meson.current_source_dir() / 'sample-v1.jsonl'),
  dependencies: [gtest_dep, run_dep, verify_dep, z3_check_dep], kwargs: test_program),
  suite: 'verify', kwargs: test_run)

test('verify-command', python, args: [files('test_command.py'), seriatim_exe], suite: 'verify', kwargs: test_run)
