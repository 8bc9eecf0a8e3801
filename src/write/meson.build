page_script = ''
foreach name : ['data', 'dom', 'result', 'plots', 'story', 'tables', 'stepper']
  page_script += fs.read('page/assets' / name + '.js')
endforeach
page_html = fs.read('page/assets/page.html')
page_html = page_html.replace('/*style*/', fs.read('page/assets/page.css')).replace('/*script*/', page_script)
page_halves = page_html.split('/*data*/')
configure_file(input: 'page/assets.inc.in', output: 'page_assets.inc',
  configuration: {'BEFORE': page_halves[0], 'AFTER': page_halves[1]})

unhurried = [
  'certificate_writer.cpp', 'result_csv.cpp', 'result_json.cpp', 'result_text.cpp', 'trace_writer.cpp', 'verdict.cpp',
  'page/auction_recorder.cpp', 'page/paper_recorder.cpp', 'page/pool.cpp', 'page/recording.cpp', 'page/report.cpp',
  'page/steps_json.cpp', 'page/summary_json.cpp',
]
uses = [problem_dep, wire_dep, check_z3_dep]
