ui_tests += files('test-export-dialog.c')
