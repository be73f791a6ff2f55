core_support += files('ond-test-fingerprint.c', 'ond-test-saving.c')
core_tests += files(
  'test-aaf-convert.c',
  'test-bank-eau2.c',
  'test-bank.c',
  'test-demos.c',
  'test-revision-convert.c',
  'test-save-corpus.c',
  'test-save-eau.c',
  'test-save-text.c',
  'test-shrink-sound.c',
  'test-shrink-steps.c',
)
