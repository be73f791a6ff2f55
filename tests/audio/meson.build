core_support += files('ond-test-recording.c')
