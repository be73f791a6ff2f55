core_tests += files('test-document.c', 'test-draft.c')
