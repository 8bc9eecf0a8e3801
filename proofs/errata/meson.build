errata_environment = {'PYTHONPATH': meson.current_source_dir() / '..' / 'z3', 'SERIATIM': seriatim_exe.full_path()}
foreach topic : ['errata', 'claims', 'agreement']
  test('paper-' + topic, python, args: ['-B', files('test_@0@.py'.format(topic))],
    env: errata_environment, depends: seriatim_exe, suite: 'proofs', timeout: 300)
endforeach
