sources = ['ledger.cpp', 'state_audit.cpp', 'truth_audit.cpp']
uses = [model_dep]
