edit_sources += files(
  'ond-effect-levels.c',
  'ond-effect-recipes.c',
  'ond-effects.c',
  'ond-mutate.c',
)
