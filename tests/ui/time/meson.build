ui_tests += files('test-recording.c')
