paper_check_lib = static_library('paper_check',
  'audits.cpp', 'budget_audit.cpp', 'case_audit.cpp', 'plan_audit.cpp', 'proxy_audit.cpp', 'shapes.cpp',
  'truth_audit.cpp',
  dependencies: model_dep)
paper_check_dep = declare_dependency(link_with: paper_check_lib, dependencies: model_dep)
parts += paper_check_lib
