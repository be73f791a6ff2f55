core_tests += files('test-problems.c', 'test-checker.c', '../../cli/test-cli-check.c')
