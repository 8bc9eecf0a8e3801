wire_lib = static_library('wire', 'line_reader.cpp', 'parse.cpp', 'wire_oracle.cpp', 'write.cpp',
  dependencies: io_common_dep)
wire_dep = declare_dependency(link_with: wire_lib, dependencies: io_common_dep)
parts += wire_lib
