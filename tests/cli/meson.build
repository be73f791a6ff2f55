core_tests += files(
  'test-cli-check.c',
  'test-cli-game.c',
  'test-cli-midi.c',
  'test-cli-render.c',
  'test-cli-shrink.c',
  'test-cli.c',
)
