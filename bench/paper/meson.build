benchmark('paper', executable('paper_bench', 'paper_bench.cpp', dependencies: [benchmark_dep, run_dep, kit_dep]),
  timeout: 600)
