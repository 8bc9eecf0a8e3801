sources = [
  'audits.cpp', 'budget_audit.cpp', 'case_audit.cpp', 'plan_audit.cpp', 'proxy_audit.cpp', 'shapes.cpp',
  'truth_audit.cpp',
]
uses = [model_dep]
