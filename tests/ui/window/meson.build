ui_tests += files('test-window.c')
