gtest_dep = declare_dependency(include_directories: include_directories('.'),
  dependencies: dependency('gtest', main: true, include_type: 'system'))
rapidcheck_dep = cpp.find_library('rapidcheck', has_headers: 'rapidcheck.h')

# Test code compiles several times faster unoptimised and in one unit, and
# RapidCheck's static library is not position-independent.
one_unit = get_option('whole_parts') ? ['unity=on', 'unity_size=100'] : []
test_program = {'override_options': ['optimization=0'] + one_unit, 'link_args': ['-no-pie']}
test_run = {'timeout': 600, 'env': {'RC_PARAMS': 'seed=20240704'}}

foreach folder : ['model', 'learn', 'direct', 'check', 'text', 'system', 'wire', 'problem', 'read', 'write', 'kit',
  'kit/prove', 'run', 'cli', 'python', 'project', 'release-0.1.0', 'release-8895e29']
  subdir(folder)
endforeach
