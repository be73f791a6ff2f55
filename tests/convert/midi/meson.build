core_support += files('ond-test-midi.c')
core_tests += files(
  'test-midi-collections.c',
  'test-midi-compiler.c',
  'test-midi-egg.c',
  'test-midi-expression.c',
  'test-midi-faults.c',
  'test-midi-instruments.c',
  'test-midi-rewrite.c',
  'test-midi-write.c',
)
