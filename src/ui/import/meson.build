ui_sources += files(
  'ond-import-job.c',
  'ond-import-options.c',
  'ond-import-picker.c',
  'ond-import-preview.c',
  'ond-import-row.c',
  'ond-import.c',
)
ui_sources += gnome.compile_resources('import-resources', 'import.gresource.xml',
  c_name: 'ond_import',
)
