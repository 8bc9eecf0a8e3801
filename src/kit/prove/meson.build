unhurried = [
  'function_candidate.cpp', 'guess.cpp', 'optimality.cpp', 'ordinary_cases.cpp', 'path.cpp', 'process_candidate.cpp',
  'proof.cpp', 'prove_learner.cpp', 'region.cpp', 'report.cpp', 'rerun.cpp', 'slices.cpp', 'solver.cpp', 'trail.cpp',
  'walk.cpp',
]
uses = [kit_dep]
links = [dependency('z3', include_type: 'system')]
