core_support += files('ond-test-sound.c')
core_tests += files('test-conformance.c')
