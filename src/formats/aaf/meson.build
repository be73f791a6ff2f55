formats_sources += files(
  'ond-aaf-summary.c',
  'ond-aaf.c',
)
