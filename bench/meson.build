benchmark_dep = dependency('benchmark', include_type: 'system')
foreach folder : ['model', 'paper', 'auction', 'io', 'kit']
  subdir(folder)
endforeach
