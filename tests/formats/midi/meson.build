core_support += files('ond-test-midi.c')
core_tests += files(
  '../../cli/test-cli-midi.c',
  'test-midi-collections.c',
  'test-midi-egg.c',
  'test-midi-faults.c',
  'test-midi-instruments.c',
  'test-midi-write.c',
)
core_benchmarks += files('../../bench/bench-midi.c')
fuzz_targets += files('../../fuzz/fuzz-midi.c')
