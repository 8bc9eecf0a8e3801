sources = [fs.copyfile('big.ml'),
  custom_target(input: 'ExtractFast.v', output: 'fast.ml', depends: checker_theories, capture: true,
    command: [coq, '-o', meson.current_build_dir() / 'ExtractFast.vo', '@INPUT@'])]
# ocamlopt writes its objects beside its sources, hence the copies.
foreach name : ['wire.ml', 'table.ml', 'duals.ml', 'main.ml']
  sources += fs.copyfile(name)
endforeach

proved_verify = custom_target(input: sources, output: 'seriatim-proved-verify',
  command: [ocamlfind, 'ocamlopt', '-package', 'zarith,yojson,str', '-linkpkg', '-I', meson.current_build_dir(),
    '@INPUT@', '-o', '@OUTPUT@'],
  install: true, install_dir: get_option('bindir'), install_mode: 'rwxr-xr-x')
