ui_sources += files(
  'ond-tracker-page.c',
)
