ui_tests += files('test-device-button.c')

if rtmidi_dep.found()
  ui_tests += files('test-midi-feed.c')
endif
