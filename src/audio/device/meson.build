audio_sources += files(
  'ond-junction.c',
  'ond-output.c',
  'ond-patience.c',
  'ond-sound-system.c',
  'ond-stream.c',
)
audio_deps += [portaudio_dep, dependency('dl'), dependency('threads')]
