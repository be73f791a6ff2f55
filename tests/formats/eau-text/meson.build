core_tests += files('test-eau-text-read.c', 'test-eau-text-write.c')
core_benchmarks += files('../../bench/bench-eau-text.c')
fuzz_targets += files('../../fuzz/fuzz-eau-text.c', '../../fuzz/fuzz-eau.c')
core_support += files('ond-test-text.c')
