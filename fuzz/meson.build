# A target is a folder with target.cpp, its seeds in corpus/ and, for a parser, tokens.dict.
replay_lib = static_library('replay', 'replay.cpp')
foreach name : ['paper', 'differential', 'certificate', 'wire', 'table', 'json', 'preflib', 'xlsx']
  if get_option('libfuzzer')
    executable('fuzz-' + name, name / 'target.cpp', dependencies: internal_dep, link_args: '-fsanitize=fuzzer')
  else
    replay = executable('replay-' + name, name / 'target.cpp', link_with: replay_lib, dependencies: internal_dep)
    test('corpus-' + name, replay, args: meson.current_source_dir() / name / 'corpus', suite: 'corpus', timeout: 600)
  endif
endforeach
