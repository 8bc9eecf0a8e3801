sources = ['checker.cpp']
uses = [check_certificate_dep]
