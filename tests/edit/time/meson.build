core_tests += files('test-time.c')
