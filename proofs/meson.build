python_z3 = run_command(python, '-c', 'import z3', check: false).returncode() == 0
proofs = get_option('proofs')
if proofs.require(python_z3, error_message: 'the proofs need the z3 module for Python').allowed()
  subdir('z3')
  subdir('errata')
endif
if find_program('coqc', required: proofs).found()
  subdir('coq')
endif
