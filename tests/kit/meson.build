# The faulty learners run many times over, so unlike the tests they are optimised.
zoo_dep = declare_dependency(include_directories: include_directories('..'), dependencies: kit_dep,
  link_with: static_library('zoo', 'zoo/arithmetic.cpp', 'zoo/far_learner.cpp', 'zoo/learners.cpp', 'zoo/planner.cpp',
    include_directories: include_directories('..'), dependencies: kit_dep))
executable('curate', 'zoo/curate.cpp', dependencies: zoo_dep, build_by_default: false)

test('kit',
  executable('kit_test', 'fuzz_test.cpp', 'generate_test.cpp', 'power_test.cpp', 'reach_test.cpp',
    'report_test.cpp', 'shapes_test.cpp', 'table_test.cpp',
    dependencies: [gtest_dep, rapidcheck_dep, zoo_dep], kwargs: test_program),
  suite: 'kit', kwargs: test_run)

foreach name : ['command', 'formats', 'fuzz', 'reach', 'robustness', 'solvers']
  test('kit-' + name, python, args: ['-B', files('test_' + name + '.py'), seriatim_exe], suite: 'kit', kwargs: test_run)
endforeach

examples = meson.project_source_root() / 'examples/testing'
foreach name, needs : {'conformance_test': gtest_dep, 'property_test': rapidcheck_dep}
  test('example-' + name,
    executable(name, examples / name + '.cpp', dependencies: [kit_dep, needs], kwargs: test_program),
    suite: 'kit', kwargs: test_run)
endforeach
# Any bytes are an instance, so the example's own folder serves as a corpus.
test('example-fuzz_target',
  executable('fuzz_target', examples / 'fuzz_target.cpp', link_with: replay_lib, dependencies: kit_dep,
    kwargs: test_program),
  args: examples, suite: 'kit', kwargs: test_run)
