formats_sources += files(
  'ond-convert-envelope.c',
  'ond-convert-mode-down.c',
  'ond-convert-mode-up.c',
  'ond-convert-notes.c',
  'ond-convert-stage.c',
  'ond-convert-sub.c',
  'ond-revision-convert.c',
)

# Finding the nearest sound takes the synth's waves and filters.
formats_deps += [synth_dep, kissfft_dep]
