ui_sources += files(
  'ond-help-view.c',
  'ond-help.c',
  'ond-mallard.c',
  'ond-shortcuts.c',
)
ui_sources += gnome.compile_resources('help-resources', 'help.gresource.xml', c_name: 'ond_help')
