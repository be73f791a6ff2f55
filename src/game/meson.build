game_sources = files(
  'ond-build-rules.c',
  'ond-c-tokens.c',
  'ond-conventions.c',
  'ond-game.c',
  'ond-item-name.c',
  'ond-measurement.c',
  'ond-references.c',
)

game_deps = [
  model_dep,
  runtime_dep,
  synth_dep,
  codecs_dep,
  convert_dep,
  edit_dep,
  export_dep,
  ebur128_dep,
]

game_dep = declare_dependency(
  link_with: static_library('ondine-game', game_sources,
    dependencies: game_deps,
  ),
  dependencies: game_deps,
)
