proofs = get_option('proofs')
if get_option('tests')
  python_z3 = run_command(python, '-c', 'import z3', check: false).returncode() == 0
  if proofs.require(python_z3, error_message: 'the proofs need the z3 module for Python').allowed()
    subdir('z3')
    subdir('errata')
  endif
endif

coqc = find_program('coqc', required: proofs)
ocamlfind = find_program('ocamlfind', required: proofs)
has_libraries = coqc.found() and ocamlfind.found() and run_command(
  ocamlfind, 'query', 'zarith', 'yojson', check: false).returncode() == 0
if proofs.require(has_libraries, error_message: 'the proofs need the OCaml libraries zarith and yojson').allowed()
  subdir('coq')
endif
