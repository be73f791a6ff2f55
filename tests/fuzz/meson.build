fuzz_targets += files(
  'fuzz-aaf.c',
  'fuzz-eau-text.c',
  'fuzz-eau.c',
  'fuzz-game.c',
  'fuzz-midi.c',
  'fuzz-recording.c',
  'fuzz-rom.c',
  'fuzz-saving.c',
)
