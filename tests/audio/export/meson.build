core_tests += files('test-audio-export.c', '../../cli/test-cli-render.c')
