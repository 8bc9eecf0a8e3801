# Neither is a benchmark by itself: scripts/performance drives the first, and docs/auction.md describes the second.
executable('timed_solver', 'timed_solver.cpp', dependencies: [run_dep, kit_dep])
executable('worst_case', 'worst_case.cpp', dependencies: [learn_auction_dep, kit_dep, system_dep])
