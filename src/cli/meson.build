# Parsing arguments takes no time, and optimising CLI11 takes a lot.
arguments_lib = static_library('arguments', 'command.cpp',
  cpp_args: '-DSERIATIM_VERSION="@0@"'.format(meson.project_version()),
  include_directories: internal_include, dependencies: dependency('CLI11', include_type: 'system'),
  override_options: ['optimization=0'], build_by_default: false)

seriatim_exe = executable('seriatim',
  'generate.cpp', 'learn.cpp', 'main.cpp', 'output_files.cpp', 'progress_line.cpp', 'reading_options.cpp', 'solve.cpp',
  'test.cpp', 'verify.cpp',
  include_directories: internal_include, dependencies: outside_deps,
  # The linker keeps the first copy of a template that it meets, so the unoptimised library must come last.
  link_whole: parts, link_with: arguments_lib,
  build_by_default: not meson.is_subproject(), install: not meson.is_subproject())
