# The roll's geometry, gestures and forms use no GTK. They are built again for
# the tests that run without a display, which do not link the window.
roll_folder = '../src/ui/piano-roll'
test_folders += roll_folder

foreach name : [
  'drag',
  'drag-lane',
  'drag-margins',
  'drag-notes',
  'drag-tools',
  'drag-wheel',
  'forms',
  'framing',
  'lines',
  'raster',
  'state',
  'view',
]
  core_support += files('../..' / roll_folder / f'ond-roll-@name@.c')
endforeach

core_tests += files('test-roll-geometry.c', 'test-roll-gestures.c')
ui_tests += files('test-roll-window.c')
