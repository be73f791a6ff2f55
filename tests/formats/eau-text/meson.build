core_tests += files('test-eau-text-read.c', 'test-eau-text-write.c')
core_support += files('ond-test-text.c')
