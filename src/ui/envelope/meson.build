ui_sources += files(
  'ond-envelope-actions.c',
  'ond-envelope-canvas.c',
  'ond-envelope-card.c',
  'ond-envelope-dots.c',
  'ond-envelope-draw.c',
  'ond-envelope-state.c',
  'ond-envelope-thumbnail.c',
  'ond-envelope-values.c',
)
ui_sources += gnome.compile_resources('envelope-resources', 'envelope.gresource.xml',
  c_name: 'ond_envelope',
)
