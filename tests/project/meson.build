foreach name : ['scripts']
  test(name, python, args: files('test_' + name + '.py'), suite: 'project', kwargs: test_run)
endforeach
