unhurried = ['allocate.cpp', 'checked_run.cpp', 'direct_run.cpp', 'payments.cpp', 'run.cpp', 'verify.cpp']
uses = [learn_paper_dep, learn_auction_dep, direct_dep, check_paper_dep, check_auction_dep, check_table_dep,
  check_optimum_dep, write_dep]
