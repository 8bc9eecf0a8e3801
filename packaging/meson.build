description = 'Exact, checked learners of welfare-optimal serial dictatorships'
version = meson.project_version()
installing = not meson.is_subproject()

objects = []
foreach part : parts
  objects += part.extract_all_objects(recursive: false)
endforeach

# The source interface is stable; the binary one may change with each minor version.
soversion = version.split('.')[0] + '.' + version.split('.')[1]
seriatim_lib = library('seriatim', objects: objects, dependencies: outside_deps, link_language: 'cpp',
  version: version, soversion: soversion,
  # A program that uses the shared library of a subproject needs it installed.
  install: installing or get_option('default_library') != 'static')
seriatim_dep = declare_dependency(include_directories: public_include, link_with: seriatim_lib, version: version)
meson.override_dependency('seriatim', seriatim_dep)
meson.override_find_program('seriatim', seriatim_exe)

if not installing
  subdir_done()
endif

install_subdir('../include/seriatim', install_dir: get_option('includedir'))
install_subdir('../schemas', install_dir: get_option('datadir') / 'seriatim')
install_subdir('../examples', install_dir: get_option('datadir') / 'seriatim',
  exclude_directories: ['learners/__pycache__', 'prove/__pycache__'])

# For a static library, this lists the outside libraries under Requires or Requires.private.
import('pkgconfig').generate(seriatim_lib, name: 'Seriatim', filebase: 'seriatim', description: description)

modules = []
foreach outside : outside_deps
  if outside.type_name() == 'pkgconfig' and outside.name() not in modules
    modules += outside.name()
  endif
endforeach
# Meson's cmake module would make everyone install CMake.
foreach name : ['seriatim-config.cmake', 'seriatim-config-version.cmake']
  configure_file(input: name + '.in', output: name,
    install_dir: get_option('libdir') / 'cmake/seriatim', configuration: {
      'VERSION': version,
      'INCLUDEDIR': get_option('prefix') / get_option('includedir'),
      'LIBDIR': get_option('prefix') / get_option('libdir'),
      'LIBRARY_TYPE': get_option('default_library') == 'static' ? 'STATIC' : 'SHARED',
      'OUTSIDE_MODULES': ' '.join(modules),
    })
endforeach

configure_file(input: 'control.in', output: 'control', configuration: {'VERSION': version, 'SOVERSION': soversion})

if meson.can_run_host_binaries()
  manual_page = custom_target(output: 'seriatim.1', capture: true,
    command: [find_program('manual_page.py'), seriatim_exe],
    install: true, install_dir: get_option('mandir') / 'man1')
endif
