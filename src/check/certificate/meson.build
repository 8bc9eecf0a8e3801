sources = ['checker.cpp', 'preferences.cpp']
uses = [model_dep]
