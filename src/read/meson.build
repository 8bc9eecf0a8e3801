sources = [
  'pair_list.cpp', 'read_problem.cpp', 'source.cpp',
  'cells/decoder.cpp', 'cells/entry_reader.cpp', 'cells/spelling.cpp',
  'formats/json_problem.cpp', 'formats/orlib.cpp', 'formats/preflib.cpp',
  'table/arrange.cpp', 'table/delimited.cpp', 'table/frame.cpp', 'table/labels.cpp', 'table/layout.cpp',
  'table/read_capacities.cpp', 'table/read_list.cpp', 'table/read_table.cpp', 'table/sample.cpp',
  'xlsx/package.cpp', 'xlsx/sheet.cpp', 'xlsx/stored_number.cpp', 'xlsx/workbook.cpp',
]
uses = [problem_dep, system_dep]
links = [dependency('libzip', include_type: 'system'), dependency('expat', include_type: 'system'),
  dependency('iconv')]
includes = [utf8proc_dep]
