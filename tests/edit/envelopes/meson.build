core_tests += files('test-envelopes.c')
