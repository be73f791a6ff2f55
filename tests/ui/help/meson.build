ui_tests += files('test-help.c')
