test('run', executable('run_test', 'exhaustive_test.cpp', 'options_test.cpp', 'properties_test.cpp', 'seats_test.cpp',
  'verify_test.cpp',
  cpp_args: '-DSERIATIM_SAMPLE_CERTIFICATE="@0@"'.format(meson.current_source_dir() / '../cli/v1/certificate.jsonl'),
  dependencies: [gtest_dep, rapidcheck_dep, run_dep, kit_dep], kwargs: test_program),
  suite: 'run', kwargs: test_run)
