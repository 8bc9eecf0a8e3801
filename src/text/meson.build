utf8proc_dep = dependency('libutf8proc', include_type: 'system')

sources = ['instance_json.cpp', 'json.cpp', 'json_scan.cpp', 'json_writer.cpp', 'printable.cpp', 'words.cpp']
uses = [model_dep]
links = [utf8proc_dep]
includes = [dependency('nlohmann_json', include_type: 'system')]
