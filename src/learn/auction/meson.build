auction_learner_lib = static_library('auction_learner',
  'frontier.cpp', 'interview.cpp', 'knowledge.cpp', 'learner.cpp', 'lineup.cpp', 'testimony.cpp', 'tree.cpp',
  dependencies: model_dep)
auction_learner_dep = declare_dependency(link_with: auction_learner_lib, dependencies: model_dep)
parts += auction_learner_lib
