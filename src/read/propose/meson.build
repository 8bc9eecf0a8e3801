# All of src/read that does not run for each cell: the guesses, the doubts and the steps around a reading.
sources = [
  'choices.cpp', 'corner.cpp', 'forms.cpp', 'header_rows.cpp', 'list.cpp', 'names.cpp', 'patterns.cpp', 'propose.cpp',
  'selection.cpp', 'stray_numbers.cpp', 'survey.cpp', 'table.cpp',
  '../doubts/choices.cpp', '../doubts/layout.cpp', '../doubts/parts.cpp', '../doubts/rules.cpp', '../doubts/values.cpp',
  '../advice.cpp', '../capacities.cpp', '../options.cpp', '../read_problem.cpp', '../source.cpp',
  '../table/header.cpp', '../table/seats.cpp',
]
uses = [problem_dep, system_dep]
includes = [utf8proc_dep]
speed_matters = false
