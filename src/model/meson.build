model_sources = files(
  'ond-channel.c',
  'ond-cue-sink.c',
  'ond-cue.c',
  'ond-drum.c',
  'ond-envelope.c',
  'ond-error.c',
  'ond-event-list.c',
  'ond-grid.c',
  'ond-key.c',
  'ond-module-type.c',
  'ond-module.c',
  'ond-piece.c',
  'ond-report.c',
  'ond-song-path.c',
  'ond-song.c',
  'ond-time.c',
  'ond-value.c',
  'ond-voice-count.c',
)
model_deps = [glib_dep, m_dep]
model_folders = ['score']

foreach folder : model_folders
  subdir(folder)
endforeach

model_inc = include_directories('.', model_folders)
model_lib = static_library('ondine-model', model_sources,
  include_directories: model_inc,
  dependencies: model_deps,
)
model_dep = declare_dependency(
  link_with: model_lib,
  include_directories: model_inc,
  dependencies: model_deps,
)
