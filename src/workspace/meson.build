workspace_sources = files(
  'ond-autosave.c',
  'ond-checker.c',
  'ond-document-io.c',
  'ond-document.c',
  'ond-draft.c',
  'ond-editor.c',
  'ond-file-watch.c',
  'ond-instrument-controller.c',
  'ond-latest-job.c',
  'ond-library.c',
  'ond-live-input.c',
  'ond-mixer.c',
  'ond-open-document.c',
  'ond-playback.c',
  'ond-preset-preview.c',
  'ond-preview.c',
  'ond-recorder.c',
  'ond-selection-model.c',
  'ond-settings.c',
  'ond-timeline.c',
  'ond-workspace.c',
)

workspace_deps = [
  model_dep,
  runtime_dep,
  synth_dep,
  codecs_dep,
  convert_dep,
  match_dep,
  edit_dep,
  audio_dep,
  game_dep,
]

workspace_dep = declare_dependency(
  link_with: static_library('ondine-workspace', workspace_sources,
    c_pch: '../pch/ond-pch-gio.h',
    dependencies: workspace_deps,
  ),
  dependencies: workspace_deps,
)
