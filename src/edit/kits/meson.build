edit_sources += files(
  'ond-kit-drums.c',
  'ond-kit.c',
)
