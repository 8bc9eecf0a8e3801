sources = [
  'campaign_options.cpp', 'command.cpp', 'fuzz.cpp', 'generate.cpp', 'kit_options.cpp', 'learn.cpp', 'main.cpp',
  'progress_line.cpp', 'prove.cpp', 'reading_options.cpp', 'solve.cpp', 'start_up.cpp', 'test.cpp', 'verify.cpp',
]
if get_option('whole_parts')
  sources = configure_file(input: '../unit.cpp.in', output: 'unit.cpp',
    configuration: {'INCLUDES': '#include "cli/' + '"\n#include "cli/'.join(sources) + '"'})
endif

# Wiring takes no time, and optimising CLI11 takes a lot.
wiring_lib = static_library('wiring', sources,
  cpp_args: [roomy, '-DSERIATIM_VERSION="@0@"'.format(meson.project_version())],
  include_directories: internal_include, dependencies: [dependency('CLI11', include_type: 'system'), gmp_dep],
  override_options: ['optimization=0'], build_by_default: false)

# The linker keeps the first copy of a template that it meets, so the unoptimised library must come last.
seriatim_exe = executable('seriatim', dependencies: outside_deps, link_whole: parts + wiring_lib, link_language: 'cpp',
  build_by_default: not meson.is_subproject(), install: not meson.is_subproject())
