core_tests += files('test-aaf-player.c', 'test-audio-export.c', 'test-buffered-writer.c')
