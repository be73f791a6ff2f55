ondine_cli = executable('ondine-cli',
  'ond-cli.c',
  'ond-cli-convert.c',
  'ond-cli-info.c',
  'ond-cli-io.c',
  include_directories: config_inc,
  dependencies: [audio_dep, gio_unix_dep, json_dep],
  install: true,
)
