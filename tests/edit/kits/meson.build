core_tests += files('test-kits.c')
