game_sources = files(
  'ond-batch.c',
  'ond-build-rules.c',
  'ond-c-tokens.c',
  'ond-conventions.c',
  'ond-fader-sets.c',
  'ond-faders.c',
  'ond-game-calls.c',
  'ond-game.c',
  'ond-item-name.c',
  'ond-libzip.c',
  'ond-loudness-match.c',
  'ond-measurement.c',
  'ond-package.c',
  'ond-references.c',
  'ond-strict-midi.c',
)

# libzip is loaded at run time; see ond-libzip.h.
zip_headers = zip_dep.partial_dependency(compile_args: true, includes: true)
game_deps = [
  model_dep,
  runtime_dep,
  synth_dep,
  codecs_dep,
  convert_dep,
  edit_dep,
  export_dep,
  ebur128_dep,
  zip_headers,
  dl_dep,
]

game_dep = declare_dependency(
  link_with: static_library('ondine-game', game_sources,
    c_pch: '../pch/ond-pch-gio.h',
    dependencies: game_deps,
  ),
  dependencies: game_deps,
)
