core_tests += files('test-manual.c')

ui_tests += files(
  'test-devices.c',
  'test-game-window.c',
  'test-help.c',
  'test-problems-list.c',
  'test-random-use.c',
  'test-recording.c',
  'test-saving.c',
  'test-shortcuts.c',
  'test-whole-path.c',
  'test-window.c',
)

if rtmidi_dep.found()
  ui_tests += files('test-midi-feed.c')
endif
