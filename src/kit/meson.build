unhurried = [
  'cases/cases.cpp', 'cases/doubles.cpp', 'cases/edge_cases.cpp', 'cases/families.cpp', 'cases/further.cpp',
  'cases/patterns.cpp', 'cases/samples.cpp', 'cases/scales.cpp', 'cases/shapes.cpp',
  'fuzz/bytes.cpp', 'fuzz/corpus.cpp', 'fuzz/fuzzer.cpp', 'fuzz/mutate.cpp', 'fuzz/traits.cpp',
  'judge/campaign.cpp', 'judge/climb.cpp', 'judge/function_subject.cpp', 'judge/in_process.cpp',
  'judge/refereed_subject.cpp', 'judge/report.cpp', 'judge/settings.cpp',
  'process/child.cpp', 'process/command_line.cpp', 'process/conversation.cpp', 'process/error_log.cpp',
  'process/keeper.cpp', 'process/process_subject.cpp', 'process/serve.cpp',
  'report/coverage.cpp', 'report/formats.cpp', 'report/junit.cpp', 'report/junit_report.cpp', 'report/layout.cpp',
  'report/text_report.cpp',
  'shrink/rounder.cpp', 'shrink/shrink.cpp', 'shrink/simpler.cpp',
]
uses = [check_conformance_dep, system_dep, wire_dep]
links = [dependency('threads')]
