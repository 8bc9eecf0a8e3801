benchmark_dep = dependency('benchmark', include_type: 'system')
foreach folder : ['model', 'paper', 'auction', 'read', 'kit', 'fuzz', 'prove']
  subdir(folder)
endforeach
if get_option('python') == 'enabled'
  benchmark('python', interpreter, args: ['-B', files('python/python_bench.py'), seriatim_exe, timed_solver],
    env: {'PYTHONPATH': python_path}, depends: python_package, timeout: 600)
endif
