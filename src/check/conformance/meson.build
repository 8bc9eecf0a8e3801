unhurried = ['claims.cpp', 'loop_watch.cpp', 'numbers.cpp', 'referee.cpp', 'state_audit.cpp', 'twin.cpp']
uses = [check_optimum_dep]
