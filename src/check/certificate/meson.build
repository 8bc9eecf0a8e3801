certificate_check_lib = static_library('certificate_check', 'checker.cpp', 'preferences.cpp', dependencies: model_dep)
certificate_check_dep = declare_dependency(link_with: certificate_check_lib, dependencies: model_dep)
parts += certificate_check_lib
