test('solve', python, args: ['-B', files('test_solve.py')], env: {'SERIATIM': seriatim_exe.full_path()},
  depends: seriatim_exe, suite: 'cli', timeout: 600)
