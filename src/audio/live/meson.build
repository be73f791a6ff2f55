audio_sources += files(
  'ond-deck.c',
  'ond-feeder.c',
  'ond-metronome.c',
  'ond-monitor.c',
)
