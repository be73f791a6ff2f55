core_support += files('ond-test-notes.c')
core_tests += files('test-note-edits.c', 'test-note-history.c', 'test-note-tools.c')
