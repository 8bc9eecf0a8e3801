project('seriatim', 'cpp',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=3'])

fs = import('fs')
cpp = meson.get_compiler('cpp')
add_project_arguments(cpp.get_supported_arguments('-Wshadow', '-Wconversion', '-Wno-sign-conversion'),
  # The parts are position-independent, which would otherwise stop g++ from inlining within a file.
  '-fno-semantic-interposition',
  # Options are set with designated initialisers, which leave the other members at their defaults.
  '-Wno-missing-field-initializers', language: 'cpp')
if cpp.get_id() == 'gcc' and get_option('optimization') == '3'
  # g++ 12 reports overlaps that cannot happen inside std::string (GCC bug 105329).
  add_project_arguments('-Wno-restrict', language: 'cpp')
endif
if cpp.get_id() == 'gcc'
  # In a unit of several files, g++ takes each of them for a header.
  add_project_arguments('-Wno-subobject-linkage', language: 'cpp')
endif
if cpp.get_id() == 'clang'
  # libstdc++ 12's ranges::stable_sort calls a function that it has itself deprecated.
  add_project_arguments('-Wno-deprecated-declarations', language: 'cpp')
endif
if get_option('libfuzzer')
  # Only edges are counted. Tracing comparisons takes a fifth of the time, and the dictionaries do that job here.
  add_project_arguments('-fsanitize-coverage=inline-8bit-counters,pc-table',
    '-fsanitize-coverage-ignorelist=' + meson.current_source_dir() / 'fuzz/uncounted.txt',
    '-fsanitize-address-use-after-return=never', '-DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION', language: 'cpp')
endif
if get_option('b_sanitize') != 'none'
  add_project_arguments('-fno-sanitize-recover=all', '-D_GLIBCXX_ASSERTIONS', language: 'cpp')
endif

# All at once, and by the names under which they are installed.
missing = []
foreach library, package : {
  'boost': 'libboost-dev', 'CLI11': 'libcli11-dev', 'expat': 'libexpat1-dev', 'gmp': 'libgmp-dev',
  'libutf8proc': 'libutf8proc-dev', 'libzip': 'libzip-dev', 'nlohmann_json': 'nlohmann-json3-dev',
  'uchardet': 'libuchardet-dev', 'z3': 'libz3-dev',
}
  if not dependency(library, required: false).found()
    missing += package
  endif
endforeach
if missing != []
  error('Libraries are missing. On Debian or Ubuntu: apt-get install pkgconf ' + ' '.join(missing))
endif

subdir('src')
if get_option('python') != 'disabled'
  subdir('python')
endif
if get_option('python') == 'wheel'
  subdir_done()
endif
subdir('packaging')

if not meson.is_subproject()
  if get_option('tests') or get_option('libfuzzer')
    subdir('fuzz')
  endif
  if get_option('tests')
    python = find_program('/usr/bin/python3', 'python3')
    subdir('tests')
  endif
  subdir('proofs')
  if get_option('benchmarks')
    subdir('bench')
  endif
endif
