midi_ports = files(rtmidi_dep.found() ? 'midi/ond-midi-ports.c' : 'midi/ond-midi-ports-none.c')

audio_sources = files(
  'ond-player.c',
  'ond-sample-player.c',
  'device/ond-device-names.c',
  'device/ond-output.c',
  'device/ond-portaudio.c',
  'device/ond-sound-system.c',
  'device/ond-source-mixer.c',
  'device/ond-stream.c',
  'live/ond-metronome.c',
  'live/ond-playback-snapshot.c',
  'live/ond-player-worker.c',
  'live/ond-rt-player.c',
  'midi/ond-midi-input.c',
  'midi/ond-midi-keyboard.c',
  'threads/ond-call-with-timeout.c',
  'threads/ond-realtime.c',
  'threads/ond-ring-buffer.c',
  'threads/ond-wakeup.c',
)

# PortAudio is loaded at run time; see ond-portaudio.h.
portaudio_headers = portaudio_dep.partial_dependency(compile_args: true, includes: true)
audio_deps = [model_dep, runtime_dep, synth_dep, gio_dep, portaudio_headers, rtmidi_dep, dl_dep]

audio_dep = declare_dependency(
  link_with: static_library('ondine-audio', audio_sources, midi_ports,
    dependencies: audio_deps,
  ),
  dependencies: audio_deps,
)
