ui_sources += files(
  'ond-drum-pad.c',
  'ond-drum-panel.c',
  'ond-drum-waves.c',
  'ond-kit-actions.c',
  'ond-kit-pads.c',
  'ond-kit-state.c',
  'ond-kit-transfer.c',
  'ond-kit-view.c',
)
ui_sources += gnome.compile_resources('kit-resources', 'kit.gresource.xml', c_name: 'ond_kit')
