ui_tests += files('test-import.c')
