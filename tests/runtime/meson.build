core_tests += files('test-file.c')
