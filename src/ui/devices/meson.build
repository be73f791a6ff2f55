ui_sources += files(
  'ond-device-button.c',
)
