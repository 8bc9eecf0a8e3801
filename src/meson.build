public_include = include_directories('../include')
internal_include = [public_include, include_directories('.')]

# Each folder is a static library that names what it uses, and adds itself and its outside libraries to these lists.
parts = []
outside_deps = []
foreach folder : [
  'model',
  'learn/paper', 'learn/auction',
  'check/optimum', 'check/paper', 'check/auction', 'check/certificate', 'check/z3', 'check/conformance',
  'io/common', 'io/wire', 'io/problem', 'io/trace', 'io/report',
  'kit', 'verify', 'run',
]
  subdir(folder)
endforeach

internal_dep = declare_dependency(include_directories: internal_include, link_with: parts, dependencies: outside_deps)
subdir('cli')
