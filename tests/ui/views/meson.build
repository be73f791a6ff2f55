ui_support += files('ond-test-instrument.c')
core_tests += files('test-arranger.c', 'test-roll-geometry.c', 'test-roll-gestures.c')
ui_tests += files(
  'test-arranger-window.c',
  'test-effects-button.c',
  'test-envelope-card.c',
  'test-instrument-egg-midi.c',
  'test-instrument-fields.c',
  'test-instrument-live.c',
  'test-instrument-page.c',
  'test-kit-view.c',
  'test-mixer-page.c',
  'test-roll-window.c',
  'test-tracker.c',
)

# The geometry and the gestures of the roll and the arranger use no GTK. They are built again
# for the tests that run without a display, which do not link the window.
foreach name : [
  'drag',
  'gestures-lane',
  'gestures-margins',
  'gestures-canvas',
  'forms',
  'framing',
  'state',
  'viewport',
]
  core_support += files(f'../../../src/ui/views/piano-roll/ond-roll-@name@.c')
endforeach

foreach name : ['arranger', 'arranger-commands', 'arranger-gestures', 'arranger-viewport']
  core_support += files(f'../../../src/ui/views/arranger/ond-@name@.c')
endforeach
