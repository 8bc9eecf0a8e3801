test('report', python, args: [files('test_report.py'), seriatim_exe], suite: 'report', kwargs: test_run)
