core_tests += files('test-audio-export.c', 'test-spool.c')
