ui_sources += files(
  'ond-export.c',
)
