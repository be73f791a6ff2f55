core_support += files('ond-bench-font.c', 'ond-bench-song.c', 'ond-bench.c')
core_benchmarks += files(
  'bench-bank.c',
  'bench-callback.c',
  'bench-devices.c',
  'bench-eau-text.c',
  'bench-game.c',
  'bench-kernels.c',
  'bench-match.c',
  'bench-midi-fidelity.c',
  'bench-midi.c',
  'bench-render.c',
  'bench-repeats.c',
)
ui_benchmarks += files(
  'bench-game-list.c',
  'bench-instrument.c',
  'bench-library.c',
  'bench-live.c',
  'bench-piano-roll.c',
  'bench-soak.c',
  'bench-startup.c',
  'bench-tracker.c',
)
