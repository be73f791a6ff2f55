core_tests += files('test-cli.c')
