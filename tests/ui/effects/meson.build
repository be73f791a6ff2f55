ui_tests += files('test-effects-button.c')
