if get_option('python') == 'enabled'
  test('python', interpreter, args: ['-B', '-m', 'pytest', '-p', 'no:cacheprovider', meson.current_source_dir()],
    env: {'PYTHONPATH': python_path, 'SERIATIM': seriatim_exe.full_path()}, depends: [python_package, seriatim_exe],
    suite: 'python', timeout: 600)
endif
