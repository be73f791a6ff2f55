ui_tests += files('test-match-dialog.c')
