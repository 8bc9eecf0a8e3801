json_dep = dependency('nlohmann_json', include_type: 'system')
utf8proc_dep = dependency('libutf8proc', include_type: 'system')

io_common_lib = static_library('io_common',
  'atomic_file.cpp', 'input_file.cpp', 'instance_json.cpp', 'json.cpp', 'json_scan.cpp', 'printable.cpp',
  dependencies: [model_dep, json_dep, utf8proc_dep])
io_common_dep = declare_dependency(link_with: io_common_lib, dependencies: model_dep)
parts += io_common_lib
outside_deps += utf8proc_dep
