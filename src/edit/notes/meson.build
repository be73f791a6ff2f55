edit_sources += files(
  'ond-clip.c',
  'ond-lane-draft.c',
  'ond-note-tools.c',
  'ond-notes.c',
  'ond-scale-guess.c',
  'ond-scale.c',
  'ond-selection.c',
  'ond-snap.c',
  'ond-timeline.c',
  'ond-velocities.c',
  'ond-wheel.c',
)
