# The clients see only the public library, as a user's program does. They never change, so they cannot be fitted into
# one unit.
test('release-0.1.0-library',
  executable('release_test', 'clients/model.cpp', 'clients/solving.cpp', 'clients/testing.cpp',
    dependencies: [gtest_dep, rapidcheck_dep, seriatim_dep],
    kwargs: test_program + {'override_options': ['optimization=0']}),
  suite: 'release', kwargs: test_run)

test('release-0.1.0-command', python,
  args: ['-B', files('test_release.py'), seriatim_exe, meson.project_source_root() / 'schemas'],
  suite: 'release', kwargs: test_run)
