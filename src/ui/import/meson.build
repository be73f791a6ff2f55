ui_sources += files(
  'ond-import.c',
)
