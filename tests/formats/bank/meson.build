core_tests += files('test-bank.c', 'test-demos.c')
