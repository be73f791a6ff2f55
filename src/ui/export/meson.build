ui_sources += files(
  'ond-aaf-panel.c',
  'ond-audio-panel.c',
  'ond-compare-bar.c',
  'ond-export-dialog.c',
  'ond-export-panel.c',
  'ond-export-run.c',
  'ond-export-settings.c',
  'ond-export.c',
  'ond-file-panel.c',
  'ond-tone-row.c',
)
ui_sources += gnome.compile_resources('export-resources', 'export.gresource.xml',
  c_name: 'ond_export',
)
