benchmark('io', executable('bench-io', 'reading.cpp', dependencies: [benchmark_dep, problem_dep]), timeout: 600)
