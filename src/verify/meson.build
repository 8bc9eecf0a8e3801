verify_lib = static_library('verify', 'driver.cpp', dependencies: [certificate_check_dep, optimum_dep, wire_dep])
verify_dep = declare_dependency(link_with: verify_lib, dependencies: model_dep)
parts += verify_lib
