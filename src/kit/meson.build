threads_dep = dependency('threads')

kit_lib = static_library('kit',
  'edge_cases.cpp', 'families.cpp', 'simpler.cpp',
  'campaign.cpp', 'cases.cpp', 'function_subject.cpp', 'in_process.cpp', 'shrink.cpp',
  'child.cpp', 'interrupt.cpp', 'keeper.cpp', 'process_subject.cpp',
  'formats.cpp', 'junit_report.cpp', 'settings.cpp', 'text_report.cpp',
  dependencies: [conformance_check_dep, wire_dep, threads_dep])
kit_dep = declare_dependency(link_with: kit_lib, dependencies: [conformance_check_dep, wire_dep])
parts += kit_lib
outside_deps += threads_dep
