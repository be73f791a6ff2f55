core_tests += files('test-checker.c', 'test-document.c', 'test-draft.c')
