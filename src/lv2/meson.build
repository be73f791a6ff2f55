lv2_sources = files(
  'ond-lv2-instruments.c',
  'ond-lv2-loader.c',
  'ond-lv2-player.c',
  'ond-lv2-plugin.c',
  'ond-lv2-state.c',
  'ond-lv2-uris.c',
)

lv2_deps = [
  model_dep,
  runtime_dep,
  synth_dep,
  codecs_dep,
  convert_dep,
  audio_dep,
  gio_unix_dep,
  lv2_api_dep,
]

lv2_symbols = meson.current_source_dir() / 'symbols.map'

# This makes the bundle a folder of the build too, where hosts and tests can load it.
subdir('ondine.lv2')
