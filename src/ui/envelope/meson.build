ui_sources += files(
  'ond-envelope-card.c',
)
