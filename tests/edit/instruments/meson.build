core_tests += files(
  'test-instrument-edits.c',
  'test-instrument-pictures.c',
  'test-quantity.c',
)
