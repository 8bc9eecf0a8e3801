conformance_check_lib = static_library('conformance_check', 'referee.cpp', 'state_audit.cpp', 'twin.cpp',
  dependencies: optimum_dep)
conformance_check_dep = declare_dependency(link_with: conformance_check_lib, dependencies: optimum_dep)
parts += conformance_check_lib
