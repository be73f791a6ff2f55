fuzz_targets += files(
  'fuzz-aaf.c',
  'fuzz-eau-text.c',
  'fuzz-eau.c',
  'fuzz-midi.c',
  'fuzz-recording.c',
  'fuzz-rom.c',
)
