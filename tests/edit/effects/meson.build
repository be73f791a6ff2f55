core_tests += files('test-effects.c')
