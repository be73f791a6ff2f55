# Each folder adds its sources, and its resources: templates, icons and a style sheet.
ui_sources = [data_resources]
ui_deps = [audio_dep, gtk_dep, adwaita_dep, kissfft_dep, runtime_dep]
ui_folders = [
  'common',
  'devices',
  'effects',
  'envelope',
  'export',
  'help',
  'import',
  'instrument',
  'kit',
  'library',
  'match',
  'piano-roll',
  'problems',
  'time',
  'tracker',
  'welcome',
  'window',
]

foreach folder : ui_folders
  subdir(folder)
endforeach

ui_inc = include_directories('.', ui_folders)
ui_lib = static_library('ondine-ui', ui_sources,
  c_pch: 'pch/ond-pch-adwaita.h',
  include_directories: [ui_inc, config_inc],
  dependencies: ui_deps,
)
# Linked whole, as nothing calls the functions that register the resources.
ui_dep = declare_dependency(
  link_whole: ui_lib,
  include_directories: ui_inc,
  dependencies: ui_deps,
)

ondine = executable('ondine', 'ond-main.c',
  dependencies: ui_dep,
  install: true,
)
