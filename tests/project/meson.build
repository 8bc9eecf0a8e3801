foreach name : ['layers', 'links', 'mutants', 'scripts', 'survey']
  test(name, python, args: ['-B', files('test_' + name + '.py')], suite: 'project', kwargs: test_run)
endforeach
test('tutorials', python, args: [files('test_tutorials.py'), seriatim_exe], suite: 'project', kwargs: test_run)
test('manual', python, args: [files('test_manual.py'), seriatim_exe, manual_page], suite: 'project', kwargs: test_run)

# It is built against the public library alone, as a reader would build it.
readme = files('readme_example.py', '../../README.md')
readme_source = custom_target(input: readme, output: 'readme_example.cpp', command: [python, '@INPUT@'], capture: true)
readme_example = executable('readme-example', readme_source, dependencies: seriatim_dep, kwargs: test_program)
test('readme-example', python, args: [readme, readme_example], suite: 'project', kwargs: test_run)
test('readme-example-with-other-output', python, args: [readme, find_program('true').full_path()],
  should_fail: true, suite: 'project', kwargs: test_run)
