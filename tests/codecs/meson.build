core_support += files('ond-test-aaf-song.c', 'ond-test-text.c')
core_tests += files(
  'test-aaf.c',
  'test-eau-text-2.c',
  'test-eau-text-read.c',
  'test-eau-text-write.c',
  'test-eau.c',
)
