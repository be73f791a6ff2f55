ui_tests += files('test-random-use.c', 'test-window.c')
