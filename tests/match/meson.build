core_support += files('ond-test-match.c')
core_tests += files('test-analysis.c', 'test-match.c')
