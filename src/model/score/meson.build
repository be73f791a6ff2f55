model_sources += files(
  'ond-score.c',
)
