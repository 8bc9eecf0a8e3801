sources = ['capacities.cpp', 'feasibility.cpp', 'framing.cpp', 'problem.cpp', 'reduction.cpp']
uses = [text_dep]
