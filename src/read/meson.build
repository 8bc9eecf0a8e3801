sources = [
  'ballots.cpp', 'content.cpp',
  'cells/code_page.cpp', 'cells/decoder.cpp', 'cells/entry_reader.cpp', 'cells/scores.cpp', 'cells/spelling.cpp',
  'formats/detection.cpp', 'formats/json_by_agent.cpp', 'formats/json_problem.cpp', 'formats/preflib.cpp',
  'formats/solvers.cpp',
  'table/delimited.cpp', 'table/frame.cpp', 'table/ranking_cell.cpp', 'table/read_rows.cpp', 'table/reading.cpp',
  'words/label.cpp', 'words/lexicon.cpp', 'words/moment.cpp',
  'xlsx/package.cpp', 'xlsx/sheet.cpp', 'xlsx/stored_number.cpp', 'xlsx/workbook.cpp',
]
unhurried = [
  'advice.cpp', 'capacities.cpp', 'options.cpp', 'read_problem.cpp', 'source.cpp', 'table/header.cpp', 'table/seats.cpp',
  'doubts/choices.cpp', 'doubts/layout.cpp', 'doubts/parts.cpp', 'doubts/rules.cpp', 'doubts/values.cpp',
  'propose/choices.cpp', 'propose/corner.cpp', 'propose/forms.cpp', 'propose/header_rows.cpp', 'propose/list.cpp',
  'propose/names.cpp', 'propose/patterns.cpp', 'propose/propose.cpp', 'propose/selection.cpp',
  'propose/stray_numbers.cpp', 'propose/survey.cpp', 'propose/table.cpp',
]
uses = [problem_dep, system_dep]
links = [dependency('libzip', include_type: 'system'), dependency('expat', include_type: 'system'),
  dependency('iconv'), dependency('uchardet', include_type: 'system')]
includes = [utf8proc_dep]
