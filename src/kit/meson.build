kit_lib = static_library('kit', 'edge_cases.cpp', 'families.cpp', 'simpler.cpp', dependencies: model_dep)
kit_dep = declare_dependency(link_with: kit_lib, dependencies: model_dep)
parts += kit_lib
