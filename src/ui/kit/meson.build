ui_sources += files(
  'ond-kit-view.c',
)
