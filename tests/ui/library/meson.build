ui_tests += files('test-browser.c')
