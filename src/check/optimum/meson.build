sources = ['assignment.cpp', 'sequences.cpp']
uses = [model_dep]
