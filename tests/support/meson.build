core_support += files('ond-test.c', 'ond-test-random.c')
