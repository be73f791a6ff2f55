fuzz_targets += files(
  'fuzz-aaf.c',
  'fuzz-eau.c',
  'fuzz-eau-text.c',
  'fuzz-midi.c',
  'fuzz-recording.c',
)
