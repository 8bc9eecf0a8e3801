run_lib = static_library('run', 'checked_run.cpp', 'payments.cpp', 'run.cpp',
  dependencies: [paper_learner_dep, paper_check_dep, auction_learner_dep, auction_check_dep, trace_dep])
run_dep = declare_dependency(link_with: run_lib, dependencies: model_dep)
parts += run_lib
