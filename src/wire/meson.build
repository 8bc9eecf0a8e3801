sources = ['claim.cpp', 'line_reader.cpp', 'parse.cpp', 'symbolic.cpp', 'wire_oracle.cpp', 'write.cpp']
uses = [text_dep]
