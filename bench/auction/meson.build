# None is a benchmark by itself: scripts/performance drives the first two, and docs/auction.md describes the searches.
timed_solver = executable('timed_solver', 'timed_solver.cpp', dependencies: [run_dep, read_dep, kit_dep])
executable('network_simplex', 'network_simplex.cpp',
  dependencies: [read_dep, dependency('lemon', include_type: 'system')])
executable('worst_case', 'worst_case.cpp', dependencies: [learn_auction_dep, kit_dep, system_dep])
executable('worst_shape', 'worst_shape.cpp', include_directories: '../../tests',
  dependencies: [learn_auction_dep, system_dep])
