core_support += files('ond-test-notes.c')
core_tests += files(
  'test-arrange.c',
  'test-cells.c',
  'test-effects.c',
  'test-envelopes.c',
  'test-exact-time.c',
  'test-instrument-edits.c',
  'test-instrument-plots.c',
  'test-kits.c',
  'test-library.c',
  'test-note-edits.c',
  'test-note-history.c',
  'test-note-tools.c',
  'test-problems.c',
  'test-quantity.c',
  'test-repeats.c',
  'test-time.c',
)
