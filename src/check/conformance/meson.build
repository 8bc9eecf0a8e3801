sources = ['loop_watch.cpp', 'referee.cpp', 'state_audit.cpp', 'twin.cpp']
uses = [check_optimum_dep]
speed_matters = false
