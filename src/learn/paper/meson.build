sources = ['algorithm_1.cpp', 'assignment.cpp', 'planner.cpp', 'vetted_oracle.cpp']
uses = [model_dep]
includes = [boost_dep]
