formats_sources += files(
  'ond-eau-text.c',
)
