benchmark('kit', find_program('python3'), args: [files('kit_bench.py'), seriatim_exe,
  executable('eager_learner', 'eager_learner.cpp', dependencies: wire_dep)], timeout: 1200)

if get_option('tests')
  benchmark('rare-faults', executable('rare_faults', 'rare_faults.cpp', dependencies: zoo_dep), timeout: 1200)
endif
