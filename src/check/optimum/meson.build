sources = ['assignment.cpp', 'full_matching.cpp', 'sequences.cpp']
uses = [model_dep]
