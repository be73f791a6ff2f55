core_support += files('ond-test-score.c')
core_tests += files('test-aaf.c', 'test-aaf-convert.c')
