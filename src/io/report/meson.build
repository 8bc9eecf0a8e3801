page_script = ''
foreach name : ['data', 'dom', 'result', 'plots', 'story', 'tables', 'stepper']
  page_script += fs.read('page' / name + '.js')
endforeach
page_html = fs.read('page/page.html').replace('/*style*/', fs.read('page/page.css')).replace('/*script*/', page_script)
page_halves = page_html.split('/*data*/')
page_source = configure_file(input: 'page.cpp.in', output: 'page.cpp',
  configuration: {'BEFORE': page_halves[0], 'AFTER': page_halves[1]})

report_lib = static_library('report', page_source,
  'auction_recorder.cpp', 'paper_recorder.cpp', 'pool.cpp', 'recording.cpp', 'report.cpp', 'result_json.cpp',
  'steps_json.cpp',
  dependencies: [io_common_dep, problem_dep])
report_dep = declare_dependency(link_with: report_lib, dependencies: problem_dep)
parts += report_lib
