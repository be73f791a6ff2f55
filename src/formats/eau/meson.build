formats_sources += files(
  'ond-eau-channel.c',
  'ond-eau-events.c',
  'ond-eau-grid.c',
  'ond-eau-module.c',
  'ond-eau-names.c',
  'ond-eau.c',
)
