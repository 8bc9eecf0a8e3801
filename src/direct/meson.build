sources = ['exact_solver.cpp', 'integer_solver.cpp', 'rounding.cpp', 'solver.cpp', 'sweep.cpp', 'trading.cpp']
uses = [model_dep]
