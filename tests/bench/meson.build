core_support += files('ond-bench.c')

core_benchmarks += files(
  'bench-eau-text.c',
  'bench-match.c',
  'bench-midi.c',
)

ui_benchmarks += files(
  'bench-live.c',
  'bench-piano-roll.c',
  'bench-tracker.c',
)
