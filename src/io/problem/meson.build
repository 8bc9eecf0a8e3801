problem_outside_deps = [
  dependency('libzip', include_type: 'system'), dependency('expat', include_type: 'system'), dependency('iconv')]

problem_lib = static_library('problem',
  'decoder.cpp', 'entry_reader.cpp', 'feasibility.cpp', 'pair_list.cpp', 'problem.cpp', 'reduction.cpp',
  'result_csv.cpp', 'result_json.cpp', 'result_text.cpp', 'source.cpp', 'spelling.cpp', 'words.cpp',
  'formats/json_problem.cpp', 'formats/orlib.cpp', 'formats/preflib.cpp',
  'table/arrange.cpp', 'table/delimited.cpp', 'table/frame.cpp', 'table/labels.cpp', 'table/layout.cpp',
  'table/read_capacities.cpp', 'table/read_list.cpp', 'table/read_table.cpp', 'table/sample.cpp',
  'xlsx/package.cpp', 'xlsx/sheet.cpp', 'xlsx/stored_number.cpp', 'xlsx/workbook.cpp',
  dependencies: [io_common_dep, utf8proc_dep, problem_outside_deps])
problem_dep = declare_dependency(link_with: problem_lib, dependencies: io_common_dep)
parts += problem_lib
outside_deps += problem_outside_deps
