boost_dep = dependency('boost', include_type: 'system')
if cpp.get_id() == 'clang'
  # Boost 1.74 would derive from std::unary_function, which libc++ has dropped.
  add_project_arguments('-DBOOST_NO_CXX98_FUNCTION_BASE=', language: 'cpp')
endif
gmp_dep = dependency('gmp')

sources = [
  'amount.cpp', 'doubles.cpp', 'errors.cpp', 'ids.cpp', 'instance.cpp', 'linear.cpp', 'plain_row.cpp', 'potential.cpp',
  'replay.cpp', 'seats.cpp', 'shape.cpp', 'single_seats.cpp', 'table_oracle.cpp', 'text.cpp', 'value.cpp',
  'value_sum.cpp', 'value_text.cpp', 'whole_table.cpp',
]
links = [gmp_dep]
includes = [boost_dep]
