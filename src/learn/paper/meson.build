paper_learner_lib = static_library('paper_learner',
  'algorithm_1.cpp', 'assignment.cpp', 'planner.cpp', 'vetted_oracle.cpp',
  dependencies: [model_dep, boost_dep])
paper_learner_dep = declare_dependency(link_with: paper_learner_lib, dependencies: [model_dep, boost_dep])
parts += paper_learner_lib
