ui_tests += files('test-install.c')
