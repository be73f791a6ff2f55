ui_sources += files(
  'ond-audio-panel.c',
  'ond-export-dialog.c',
  'ond-export-run.c',
  'ond-export-settings.c',
  'ond-export.c',
  'ond-file-panel.c',
)
ui_sources += gnome.compile_resources('export-resources', 'export.gresource.xml',
  c_name: 'ond_export',
)
