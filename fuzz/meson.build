# A target is a folder with target.cpp, its seeds in corpus/ and, for a parser, tokens.dict.
replay_lib = static_library('replay', 'replay.cpp')
target_dep = declare_dependency(include_directories: include_directories('../tests'), dependencies: internal_dep)
foreach name : [
  'paper', 'differential', 'auction', 'direct', 'certificate', 'wire', 'symbolic', 'table', 'json', 'preflib', 'xlsx',
]
  if get_option('libfuzzer')
    executable('fuzz-' + name, name / 'target.cpp', dependencies: target_dep,
      link_args: '-fsanitize=fuzzer')
  else
    replay = executable('replay-' + name, name / 'target.cpp', link_with: replay_lib, dependencies: target_dep,
      override_options: ['optimization=0'])
    test('corpus-' + name, replay, args: meson.current_source_dir() / name / 'corpus', suite: 'corpus', timeout: 600)
  endif
endforeach
