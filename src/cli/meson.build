command_sources = files('main.cpp', 'output_files.cpp', 'progress_line.cpp')
foreach name : ['solve', 'reading_options', 'test', 'learn', 'generate', 'verify']
  if fs.exists(name + '.cpp')
    command_sources += files(name + '.cpp')
  endif
endforeach

# Parsing arguments takes no time, and optimising CLI11 takes a lot.
arguments_lib = static_library('arguments', 'command.cpp',
  cpp_args: '-DSERIATIM_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [model_dep, dependency('CLI11', include_type: 'system')],
  override_options: ['optimization=0'], build_by_default: false)

seriatim_exe = executable('seriatim', command_sources,
  link_with: arguments_lib, dependencies: internal_dep,
  build_by_default: not meson.is_subproject(), install: not meson.is_subproject())
