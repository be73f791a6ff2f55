core_tests += files('test-revision-convert.c')
