audio_sources = files(
  'ond-player.c',
  'ond-ring.c',
  'ond-wakeup.c',
)
audio_deps = [edit_dep]
audio_folders = ['device', 'export', 'live', 'midi']

foreach folder : audio_folders
  subdir(folder)
endforeach

audio_inc = include_directories('.', audio_folders)
audio_lib = static_library('ondine-audio', audio_sources,
  include_directories: audio_inc,
  dependencies: audio_deps,
)
audio_dep = declare_dependency(
  link_with: audio_lib,
  include_directories: audio_inc,
  dependencies: audio_deps,
)
