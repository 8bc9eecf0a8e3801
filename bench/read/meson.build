benchmark('read', executable('bench-read', 'reading.cpp', dependencies: [benchmark_dep, read_dep]), timeout: 600)
