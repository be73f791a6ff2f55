edit_sources += files(
  'ond-take.c',
  'ond-tempo-edit.c',
  'ond-tempo-fit.c',
)
