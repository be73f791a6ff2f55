core_support += files('ond-test-exact.c', 'ond-test-patch.c', 'ond-test-sound.c')
core_tests += files(
  'test-channels.c',
  'test-conformance.c',
  'test-kernels.c',
  'test-rendering.c',
  'test-thread.c',
  'test-voices.c',
)
