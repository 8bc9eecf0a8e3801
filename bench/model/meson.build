benchmark('model', executable('value_bench', 'value_bench.cpp', dependencies: [benchmark_dep, model_dep]))
