edit_sources += files(
  'ond-quantity.c',
  'ond-unit-text.c',
)
