z3_dep = dependency('z3', include_type: 'system')

z3_check_lib = static_library('z3_check', 'cross_check.cpp', 'encodings.cpp', dependencies: [optimum_dep, z3_dep])
z3_check_dep = declare_dependency(link_with: z3_check_lib, dependencies: optimum_dep)
parts += z3_check_lib
outside_deps += z3_dep
