# -B keeps Python's bytecode out of the source tree.
foreach group : ['rows', 'rounds', 'matchings']
  test('z3-' + group, python, args: ['-B', files('prove.py'), group], suite: 'proofs', timeout: 300)
endforeach
test('z3-runner', python, args: ['-B', files('test_obligation.py')], suite: 'proofs', timeout: 120)
