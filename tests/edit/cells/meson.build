core_tests += files('test-cells.c')
