python_z3 = run_command(python, '-c', 'import z3', check: false).returncode() == 0
proofs = get_option('proofs').require(python_z3, error_message: 'the proofs need the z3 module for Python')
if proofs.allowed() and find_program('coqc', required: proofs).found()
  foreach folder : ['z3', 'errata', 'coq']
    if fs.exists(folder / 'meson.build')
      subdir(folder)
    endif
  endforeach
endif
