core_tests += files('test-problems.c', 'test-checker.c')
