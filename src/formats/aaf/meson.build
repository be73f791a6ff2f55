formats_sources += files(
  'ond-aaf.c',
)
