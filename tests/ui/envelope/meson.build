ui_tests += files('test-envelope-card.c')
