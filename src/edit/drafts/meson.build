edit_sources += files(
  'ond-autosave.c',
  'ond-draft.c',
)
