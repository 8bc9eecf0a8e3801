test('io', executable('io_test',
  'common_test.cpp', 'formats_test.cpp', 'reduction_test.cpp', 'result_test.cpp', 'table_test.cpp',
  cpp_args: '-DSERIATIM_INSTANCE_SAMPLE="@0@"'.format(meson.current_source_dir() / 'instance-v1.json'),
  dependencies: [gtest_dep, rapidcheck_dep, problem_dep, run_dep], kwargs: test_program),
  suite: 'io', kwargs: test_run)

foreach name : ['data', 'examples', 'workbooks']
  test(name, python, args: ['-B', files('test_' + name + '.py'), seriatim_exe], suite: 'io', kwargs: test_run)
endforeach
