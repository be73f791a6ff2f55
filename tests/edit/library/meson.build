core_tests += files('test-library.c')
