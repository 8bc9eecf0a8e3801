in_wheel = get_option('python') == 'wheel'
python_module = interpreter.extension_module('_core', binding_sources,
  cpp_args: '-DSERIATIM_VERSION="@0@"'.format(meson.project_version()),
  include_directories: binding_include, dependencies: [internal_dep, interpreter_dep, pybind11_dep],
  # Exported, the parts would call each other through a table, and could clash with another copy of Seriatim.
  link_args: cpp.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  override_options: get_option('optimization') == '3' ? ['optimization=2'] : [],
  subdir: 'seriatim', install: in_wheel)

package = [
  '__init__.py', '_contestant.py', '_core.pyi', '_errors.py', '_instance.py', '_loading.py', '_options.py',
  '_results.py', '_solving.py', '_tables.py', '_wire.py', 'py.typed', 'strategies.py', 'testing.py',
]
# The number class for proofs is the one that users copy.
symbolic = fs.copyfile(meson.project_source_root() / 'examples/prove/symbolic.py', '_symbolic.py', install: in_wheel,
  install_dir: interpreter.get_install_dir(subdir: 'seriatim', pure: false), install_tag: 'python-runtime')
if in_wheel
  interpreter.install_sources(package, subdir: 'seriatim', pure: false)
endif

# With these copies, the build folder holds a package that can be imported where it stands.
python_package = [python_module, symbolic]
foreach name : package
  python_package += fs.copyfile(name)
endforeach
python_path = meson.current_build_dir() / '..'
