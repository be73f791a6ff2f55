model_sources += files(
  'ond-cell.c',
  'ond-score.c',
)
