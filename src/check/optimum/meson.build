optimum_lib = static_library('optimum', 'assignment.cpp', 'sequences.cpp', dependencies: model_dep)
optimum_dep = declare_dependency(link_with: optimum_lib, dependencies: model_dep)
parts += optimum_lib
