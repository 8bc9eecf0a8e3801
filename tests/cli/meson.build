foreach name : ['direct', 'files', 'limits', 'solve', 'verify']
  test('cli-' + name, python, args: ['-B', files('test_' + name + '.py'), seriatim_exe], suite: 'cli', kwargs: test_run)
endforeach
