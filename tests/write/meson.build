test('write', executable('write_test', 'result_test.cpp',
  dependencies: [gtest_dep, read_dep, run_dep], kwargs: test_program),
  suite: 'write', kwargs: test_run)

test('write-report', python, args: ['-B', files('test_report.py'), seriatim_exe], suite: 'write', kwargs: test_run)
