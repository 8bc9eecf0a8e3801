prove_own = executable('prove_own', 'prove_own.cpp', include_directories: include_directories('../../tests'),
  dependencies: [kit_prove_dep, run_dep])
benchmark('prove', find_program('python3'), args: [files('prove_bench.py'), seriatim_exe, prove_own], timeout: 1200)
