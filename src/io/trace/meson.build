trace_lib = static_library('trace', 'certificate_writer.cpp', 'trace_writer.cpp', dependencies: [model_dep, wire_dep])
trace_dep = declare_dependency(link_with: trace_lib, dependencies: model_dep)
parts += trace_lib
