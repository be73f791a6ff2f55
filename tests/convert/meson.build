core_tests += files('test-aaf-convert.c', 'test-bank.c', 'test-demos.c', 'test-revision-convert.c')
