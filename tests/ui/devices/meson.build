ui_tests += files('test-devices.c')

if rtmidi_dep.found()
  ui_tests += files('test-midi-feed.c')
endif
