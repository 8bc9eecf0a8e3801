sources = ['frontier.cpp', 'interview.cpp', 'knowledge.cpp', 'learner.cpp', 'lineup.cpp', 'testimony.cpp', 'tree.cpp']
uses = [model_dep]
