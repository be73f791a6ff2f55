core_support += files('ond-test-patch.c', 'ond-test-sound.c')
core_tests += files('test-conformance.c')
