edit_sources += files(
  'ond-adsr-plot.c',
  'ond-cell-block.c',
  'ond-cell-edit.c',
  'ond-cell-layout.c',
  'ond-cell-text.c',
)
