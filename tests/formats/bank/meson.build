core_tests += files('test-bank.c')
