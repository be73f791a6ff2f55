cli_sources = files(
  'ond-cli-batch.c',
  'ond-cli-check.c',
  'ond-cli-convert.c',
  'ond-cli-info-game.c',
  'ond-cli-info.c',
  'ond-cli-io.c',
  'ond-cli-match.c',
  'ond-cli-output.c',
  'ond-cli-play.c',
  'ond-cli-render.c',
  'ond-cli-shrink.c',
  'ond-cli.c',
)

cli_deps = [
  model_dep,
  runtime_dep,
  synth_dep,
  codecs_dep,
  convert_dep,
  match_dep,
  edit_dep,
  audio_dep,
  export_dep,
  game_dep,
  gio_unix_dep,
  json_dep,
]

ondine_cli = executable('ondine-cli', cli_sources, dependencies: cli_deps, install: true)
