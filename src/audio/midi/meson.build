rtmidi_dep = dependency('rtmidi', version: '>= 5.0.0', required: get_option('midi'),
  include_type: 'system',
)

audio_sources += files(
  'ond-midi-keyboard.c',
  'ond-midi-input.c',
  rtmidi_dep.found() ? 'ond-midi-ports.c' : 'ond-midi-ports-none.c',
)
audio_deps += rtmidi_dep
