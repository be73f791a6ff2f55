ui_tests += files('test-tracker.c')
