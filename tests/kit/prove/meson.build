prove_test = executable('prove_test', 'own_learners_test.cpp', 'paths_test.cpp', 'tables_test.cpp',
  'verdicts_test.cpp', 'zoo_test.cpp', dependencies: [gtest_dep, kit_prove_dep, run_dep, zoo_dep], kwargs: test_program)
foreach name, filter : {
  'prove': '-OwnLearners.*', 'prove-paper': 'OwnLearners.Paper*', 'prove-auction': 'OwnLearners.Auction*',
}
  test(name, prove_test, args: '--gtest_filter=' + filter, suite: 'prove', kwargs: test_run)
endforeach

test('prove-command', python, args: ['-B', files('test_prove.py'), seriatim_exe], suite: 'prove', kwargs: test_run)

test('example-proof_test',
  executable('proof_test', meson.project_source_root() / 'examples/testing/proof_test.cpp',
    dependencies: [gtest_dep, kit_prove_dep], kwargs: test_program),
  suite: 'prove', kwargs: test_run)
