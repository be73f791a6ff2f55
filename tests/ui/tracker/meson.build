ui_tests += files('test-tracker.c')
ui_benchmarks += files('../../bench/bench-tracker.c')
