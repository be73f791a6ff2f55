ui_sources += files(
  'ond-recorder.c',
  'ond-tempo-dialog.c',
  'ond-transport.c',
)
ui_sources += gnome.compile_resources('time-resources', 'time.gresource.xml', c_name: 'ond_time')
