midi_ports = files(rtmidi_dep.found() ? 'midi/ond-midi-ports.c' : 'midi/ond-midi-ports-none.c')

audio_sources = files(
  'ond-player.c',
  'ond-ring.c',
  'ond-sample-player.c',
  'ond-wakeup.c',
  'device/ond-junction.c',
  'device/ond-output.c',
  'device/ond-patience.c',
  'device/ond-sound-system.c',
  'device/ond-stream.c',
  'live/ond-deck.c',
  'live/ond-feeder.c',
  'live/ond-metronome.c',
  'live/ond-monitor.c',
  'midi/ond-midi-input.c',
  'midi/ond-midi-keyboard.c',
)

audio_deps = [model_dep, synth_dep, gio_dep, portaudio_dep, rtmidi_dep, dl_dep]

audio_dep = declare_dependency(
  link_with: static_library('ondine-audio', audio_sources, midi_ports,
    dependencies: audio_deps,
  ),
  dependencies: audio_deps,
)
