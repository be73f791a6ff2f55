edit_sources += files(
  'ond-envelope-drag.c',
  'ond-envelope-edit.c',
  'ond-envelope-plot.c',
  'ond-envelope-scale.c',
  'ond-envelope-shapes.c',
  'ond-envelope-text.c',
)
