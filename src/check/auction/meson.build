auction_check_lib = static_library('auction_check', 'ledger.cpp', 'state_audit.cpp', 'truth_audit.cpp',
  dependencies: model_dep)
auction_check_dep = declare_dependency(link_with: auction_check_lib, dependencies: model_dep)
parts += auction_check_lib
