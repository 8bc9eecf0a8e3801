boost_dep = dependency('boost', include_type: 'system')
gmp_dep = dependency('gmp')

model_lib = static_library('model',
  'errors.cpp', 'ids.cpp', 'instance.cpp', 'potential.cpp', 'table_oracle.cpp', 'value.cpp', 'value_text.cpp',
  include_directories: internal_include, dependencies: [boost_dep, gmp_dep])
model_dep = declare_dependency(include_directories: internal_include, link_with: model_lib)
parts += model_lib
outside_deps += gmp_dep
