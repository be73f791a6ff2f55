core_support += files('ond-test-match.c')
