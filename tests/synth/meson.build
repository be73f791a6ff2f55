core_support += files('ond-test-exact.c', 'ond-test-patch.c', 'ond-test-sound.c')
core_tests += files(
  'test-channels.c',
  'test-conformance.c',
  'test-rendering.c',
  'test-voices.c',
)
