edit_sources += files(
  'ond-instrument.c',
  'ond-keybed.c',
  'ond-levels.c',
  'ond-module-hex.c',
  'ond-note-analysis.c',
  'ond-quantity.c',
  'ond-sketch.c',
  'ond-slot.c',
  'ond-sound-outline.c',
  'ond-unit-text.c',
  'ond-workbench.c',
)
edit_deps += kissfft_dep
