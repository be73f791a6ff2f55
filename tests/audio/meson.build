core_support += files(
  'ond-test-audio-file.c',
  'ond-test-device.c',
  'ond-test-recording.c',
  'ond-test-servers.c',
)
audio_tests += files('test-servers.c')
core_tests += files('test-game-preview.c', 'test-mixing.c', 'test-playback.c', 'test-rt-player.c')
