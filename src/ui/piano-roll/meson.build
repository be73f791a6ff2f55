ui_sources += files(
  'ond-roll-page.c',
)
