sources = [
  'bids.cpp', 'frontier.cpp', 'holdings.cpp', 'interview.cpp', 'knowledge.cpp', 'ladder.cpp', 'learner.cpp',
  'lineup.cpp', 'testimony.cpp', 'tree.cpp',
]
uses = [model_dep]
