unhurried = ['input_file.cpp', 'interrupt.cpp', 'output_file.cpp', 'output_files.cpp', 'permissions.cpp']
uses = [text_dep]
