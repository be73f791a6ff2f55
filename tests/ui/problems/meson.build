ui_tests += files('test-problems-list.c')
