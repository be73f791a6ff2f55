core_tests += files('test-model.c')
