sources = [
  'bids.cpp', 'frontier.cpp', 'holdings.cpp', 'interview.cpp', 'knowledge.cpp', 'ladder.cpp', 'learner.cpp',
  'lineup.cpp', 'prober.cpp', 'testimony.cpp', 'tree.cpp', 'volunteers.cpp',
]
uses = [model_dep]
