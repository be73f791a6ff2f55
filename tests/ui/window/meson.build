ui_tests += files('test-random-use.c', 'test-whole-path.c', 'test-window.c')
