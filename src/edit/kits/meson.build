edit_sources += files(
  'ond-kit-drums.c',
  'ond-kit-files.c',
  'ond-kit.c',
)
