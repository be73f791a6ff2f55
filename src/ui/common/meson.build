ui_sources += files(
  'ond-colors.c',
  'ond-dialogs.c',
  'ond-draw.c',
  'ond-editor-playback.c',
  'ond-editor.c',
  'ond-meter.c',
  'ond-note-keys.c',
  'ond-settings.c',
  'ond-widgets.c',
)
