ui_sources += files(
  'ond-instrument-page.c',
  'ond-knob-face.c',
  'ond-knob.c',
  'ond-tint.c',
  'ond-trace.c',
  'ond-value-popover.c',
  'ond-wave-view.c',
)
ui_sources += gnome.compile_resources('instrument-resources', 'instrument.gresource.xml',
  c_name: 'ond_instrument',
)
