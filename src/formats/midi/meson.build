formats_sources += files(
  'ond-midi.c',
)
