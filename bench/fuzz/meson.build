executable('long_run', 'long_run.cpp', dependencies: internal_dep)
