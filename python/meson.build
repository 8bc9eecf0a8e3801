interpreter = import('python').find_installation(pure: false)
interpreter_dep = interpreter.dependency(include_type: 'system',
  not_found_message: 'Python\'s headers are missing. On Debian: apt-get install python3-dev')

# Under pip, pybind11 is a package of the interpreter's that pkg-config does not know.
pybind11 = run_command(interpreter, '-c', 'import pybind11; print(pybind11.get_include())', check: false)
if pybind11.returncode() != 0
  error('pybind11 is missing. On Debian: apt-get install python3-pybind11')
endif
pybind11_dep = declare_dependency(compile_args: ['-idirafter', pybind11.stdout().strip()])

binding = []
foreach name : ['instances', 'module', 'numbers', 'problems', 'runs', 'testing', 'unknown']
  binding += 'binding' / name + '.cpp'
endforeach
if get_option('whole_parts')
  binding_sources = configure_file(input: '../src/unit.cpp.in', output: 'binding.cpp',
    configuration: {'INCLUDES': '#include "' + '"\n#include "'.join(binding) + '"'})
else
  binding_sources = files(binding)
endif
binding_include = include_directories('.')
subdir('seriatim')
