test('read', executable('read_test', 'choices_test.cpp', 'doubts_test.cpp', 'formats_test.cpp', 'table_test.cpp',
  cpp_args: ['-DSERIATIM_INSTANCE_SAMPLE="@0@"'.format(meson.current_source_dir() / 'instance-v1.json'),
    '-DSERIATIM_SOURCE="@0@"'.format(meson.project_source_root())],
  dependencies: [gtest_dep, read_dep], kwargs: test_program),
  suite: 'read', kwargs: test_run)

foreach name : ['advice', 'cases', 'data', 'examples', 'exports', 'workbooks']
  test('read-' + name, python, args: ['-B', files('test_' + name + '.py'), seriatim_exe], suite: 'read', kwargs: test_run)
endforeach
