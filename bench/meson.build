benchmark_dep = dependency('benchmark', include_type: 'system')
foreach folder : ['model', 'paper', 'auction', 'read', 'kit', 'prove']
  subdir(folder)
endforeach
