ui_sources += files(
  'ond-instrument-page.c',
)
