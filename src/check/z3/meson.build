unhurried = ['cross_check.cpp', 'encodings.cpp']
uses = [check_optimum_dep]
links = [dependency('z3', include_type: 'system')]
