edit_sources += files(
  'ond-audition.c',
  'ond-placement.c',
  'ond-preset.c',
  'ond-search.c',
  'ond-shelf-load.c',
  'ond-shelf.c',
  'ond-user-bank.c',
)
