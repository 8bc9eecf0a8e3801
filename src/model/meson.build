boost_dep = dependency('boost', include_type: 'system')
gmp_dep = dependency('gmp')

sources = [
  'errors.cpp', 'ids.cpp', 'instance.cpp', 'potential.cpp', 'shape.cpp', 'table_oracle.cpp', 'text.cpp', 'value.cpp',
  'value_text.cpp',
]
links = [gmp_dep]
includes = [boost_dep]
