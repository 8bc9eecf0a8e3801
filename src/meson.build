public_include = include_directories('../include')
internal_include = [public_include, include_directories('.')]

# Each folder becomes a static library and a dependency, such as check_z3_lib and check_z3_dep. Its meson.build sets:
#   sources    its files whose speed matters
#   unhurried  those for which a quick build is worth more than the last bit of speed
#   uses       the parts below it
#   links      outside libraries that a program must link
#   includes   others whose headers it needs
relaxed = get_option('optimization') in ['2', '3'] and not get_option('libfuzzer') ? ['optimization=1'] : []
# These shorten the first build. g++ collects its garbage only past 768 MB, and spares unhurried code its dearest passes.
roomy = []
fewer_passes = []
if cpp.get_id() == 'gcc'
  roomy = ['--param=ggc-min-heapsize=786432']
  if relaxed != []
    fewer_passes = ['-fno-forward-propagate', '-fno-ipa-modref', '-fno-tree-dominator-opts', '-fno-tree-loop-optimize',
      '-fno-tree-pta', '-fno-dse']
  endif
endif
parts = []
outside_deps = []
foreach folder : [
  'model',
  'learn/paper', 'learn/auction', 'direct',
  'check/optimum', 'check/paper', 'check/auction', 'check/certificate', 'check/table', 'check/z3', 'check/conformance',
  'text', 'system', 'wire', 'problem', 'read', 'write',
  'kit', 'kit/prove', 'run',
]
  uses = []
  links = []
  includes = []
  sources = []
  unhurried = []
  subdir(folder)

  name = folder.underscorify()
  libraries = []
  foreach files : [sources, unhurried]
    if files == []
      continue
    endif
    unit = libraries.length() == 0 ? name : name + '_unhurried'
    paths = []
    foreach file : files
      paths += folder / file
    endforeach
    if get_option('whole_parts')
      # Unlike Meson's own unity builds, this names no absolute path, so ccache can share the objects.
      paths = configure_file(input: 'unit.cpp.in', output: unit + '.cpp',
        configuration: {'INCLUDES': '#include "' + '"\n#include "'.join(paths) + '"'})
    endif
    libraries += static_library(unit, paths, include_directories: internal_include,
      dependencies: [uses, links, includes], override_options: files == sources ? [] : relaxed,
      cpp_args: [roomy, files == sources ? [] : fewer_passes])
  endforeach
  set_variable(name + '_lib', libraries)
  set_variable(name + '_dep', declare_dependency(include_directories: internal_include, link_with: libraries,
    dependencies: uses))
  parts += libraries
  outside_deps += links
endforeach

internal_dep = declare_dependency(include_directories: internal_include, link_with: parts, dependencies: outside_deps)
subdir('cli')
