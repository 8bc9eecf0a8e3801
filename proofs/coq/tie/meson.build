proved = custom_target(input: 'Extract.v', output: 'proved.ml', depends: theories, capture: true,
  command: [coq, '-o', meson.current_build_dir() / 'Extract.vo', '@INPUT@'])
proved_checkers = custom_target(input: [proved, fs.copyfile('driver.ml')], output: 'proved-checkers',
  command: [ocamlfind, 'ocamlopt', '-I', meson.current_build_dir(), '@INPUT@', '-o', '@OUTPUT@'])

foreach subject : ['traces', 'auction', 'reduction', 'certificates', 'tables', 'command']
  test('coq-' + subject, python, suite: 'proofs', depends: [proved_checkers, proved_verify, seriatim_exe], timeout: 600,
    args: ['-B', files('test_' + subject + '.py')],
    env: {'PROVED_CHECKERS': proved_checkers.full_path(), 'PROVED_VERIFY': proved_verify.full_path(),
      'SERIATIM': seriatim_exe.full_path()})
endforeach
