public_include = include_directories('../include')
internal_include = [public_include, include_directories('.')]

# Each folder becomes a static library and a dependency, such as check_z3_lib and check_z3_dep. Its meson.build sets:
#   sources        its files
#   uses           the parts below it
#   links          outside libraries that a program must link
#   includes       others whose headers it needs
#   speed_matters  false if a quick build is worth more than its last bit of speed
parts = []
outside_deps = []
foreach folder : [
  'model',
  'learn/paper', 'learn/auction', 'direct',
  'check/optimum', 'check/paper', 'check/auction', 'check/certificate', 'check/table', 'check/z3', 'check/conformance',
  'text', 'system', 'wire', 'problem', 'read/propose', 'read', 'write',
  'kit', 'kit/prove', 'run',
]
  uses = []
  links = []
  includes = []
  speed_matters = true
  subdir(folder)

  name = folder.underscorify()
  paths = []
  foreach source : sources
    paths += folder / source
  endforeach
  if get_option('whole_parts')
    # Unlike Meson's own unity builds, this names no absolute path, so ccache can share the objects.
    paths = configure_file(input: 'unit.cpp.in', output: name + '.cpp',
      configuration: {'INCLUDES': '#include "' + '"\n#include "'.join(paths) + '"'})
  endif
  relaxed = not speed_matters and get_option('optimization') in ['2', '3']
  part = static_library(name, paths, include_directories: internal_include, dependencies: [uses, links, includes],
    override_options: relaxed ? ['optimization=1'] : [])
  set_variable(name + '_lib', part)
  set_variable(name + '_dep', declare_dependency(include_directories: internal_include, link_with: part,
    dependencies: uses))
  parts += part
  outside_deps += links
endforeach

internal_dep = declare_dependency(include_directories: internal_include, link_with: parts, dependencies: outside_deps)
subdir('cli')
