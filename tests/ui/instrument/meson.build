ui_support += files('ond-test-designer.c')
ui_tests += files(
  'test-instrument-egg-midi.c',
  'test-instrument-fields.c',
  'test-instrument-live.c',
  'test-instrument-page.c',
)
