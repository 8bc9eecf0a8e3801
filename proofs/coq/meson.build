coqc = find_program('coqc')
ocamlopt = find_program('ocamlopt')
coq = [coqc, '-q', '-noglob', '-Q', meson.current_build_dir(), 'Seriatim']

# _CoqProject lists the files so that each needs only earlier ones.
theories = []
foreach line : fs.read('_CoqProject').split('\n')
  if line.endswith('.v')
    theories += custom_target(input: line, output: '@BASENAME@.vo', depends: theories,
      command: [coq, '-o', '@OUTPUT@', '@INPUT@'])
  endif
endforeach

test('coq-assumptions', python, suite: 'proofs', depends: theories, timeout: 600,
  args: ['-B', files('audit/test_assumptions.py')],
  env: {'COQC': coqc.full_path(), 'THEORIES': meson.current_build_dir()})

proved = custom_target(input: 'tie/Extract.v', output: 'proved.ml', depends: theories, capture: true,
  command: [coq, '-o', meson.current_build_dir() / 'Extract.vo', '@INPUT@'])
# ocamlopt writes its objects beside its sources, hence the copy.
proved_checkers = custom_target(input: [proved, fs.copyfile('tie/driver.ml')], output: 'proved-checkers',
  command: [ocamlopt, '-I', meson.current_build_dir(), '@INPUT@', '-o', '@OUTPUT@'])

foreach subject : ['traces', 'certificates']
  test('coq-' + subject, python, suite: 'proofs', depends: [proved_checkers, seriatim_exe], timeout: 600,
    args: ['-B', files('tie' / 'test_' + subject + '.py')],
    env: {'PROVED_CHECKERS': proved_checkers.full_path(), 'SERIATIM': seriatim_exe.full_path()})
endforeach
