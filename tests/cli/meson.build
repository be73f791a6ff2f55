core_tests += files(
  'test-cli.c',
  'test-cli-check.c',
  'test-cli-midi.c',
  'test-cli-render.c',
)
