sources = ['feasibility.cpp', 'problem.cpp', 'reduction.cpp']
uses = [text_dep]
