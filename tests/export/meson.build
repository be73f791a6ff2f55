core_tests += files('test-audio-export.c', 'test-buffered-writer.c')
