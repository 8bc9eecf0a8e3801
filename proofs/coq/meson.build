# Coq 8.20 renames lemmas whose new names 8.16 lacks, so the old ones must stay.
coq = [coqc, '-q', '-noglob', '-w', '-deprecated', '-Q', meson.current_build_dir(), 'Seriatim']

# _CoqProject lists the files so that each needs only earlier ones, and first those that the checker needs.
# Each target names only the one before it, since Meson follows each of the exponentially many paths through `depends`.
theories = []
foreach line : fs.read('_CoqProject').split('\n')
  if line.endswith('.v')
    theories = custom_target(input: line, output: '@BASENAME@.vo', depends: theories,
      command: [coq, '-o', '@OUTPUT@', '@INPUT@'])
  endif
  if line == 'theories/TableChecker.v'
    checker_theories = theories
  endif
endforeach

subdir('checker')

if get_option('tests')
  test('coq-assumptions', python, suite: 'proofs', depends: theories, timeout: 600,
    args: ['-B', files('audit/test_assumptions.py')],
    env: {'COQC': coqc.full_path(), 'THEORIES': meson.current_build_dir()})
  subdir('tie')
endif
