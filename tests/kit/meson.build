# The faulty learners run many times over, so unlike the tests they are optimised.
zoo_dep = declare_dependency(include_directories: include_directories('..'), dependencies: kit_dep,
  link_with: static_library('zoo', 'zoo/arithmetic.cpp', 'zoo/learners.cpp', 'zoo/planner.cpp',
    include_directories: include_directories('..'), dependencies: kit_dep, override_options: ['optimization=1']))
executable('curate', 'zoo/curate.cpp', dependencies: zoo_dep, build_by_default: false)
