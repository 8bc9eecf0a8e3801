benchmark_dep = dependency('benchmark', include_type: 'system')
foreach folder : ['paper', 'auction', 'io', 'kit']
  if fs.exists(folder / 'meson.build')
    subdir(folder)
  endif
endforeach
