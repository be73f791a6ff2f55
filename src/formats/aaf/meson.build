formats_sources += files(
  'ond-aaf-from-song.c',
  'ond-aaf-instrument.c',
  'ond-aaf-palette.c',
  'ond-aaf-place.c',
  'ond-aaf-summary.c',
  'ond-aaf-thin.c',
  'ond-aaf-timbre.c',
  'ond-aaf-to-song.c',
  'ond-aaf.c',
)
