ui_tests += files('test-kit-view.c')
