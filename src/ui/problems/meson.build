ui_sources += files(
  'ond-problems-button.c',
)
