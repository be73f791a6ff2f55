edit_sources = files(
  'ond-document-io.c',
  'ond-document.c',
  'ond-history.c',
  'ond-song-channels.c',
  'ond-song-end.c',
  'ond-templates.c',
)
edit_deps = [formats_dep, synth_dep]
edit_folders = ['cells', 'drafts', 'effects', 'envelopes', 'instruments', 'kits', 'library', 'notes', 'problems', 'time']

foreach folder : edit_folders
  subdir(folder)
endforeach

edit_inc = include_directories('.', edit_folders)
edit_lib = static_library('ondine-edit', edit_sources,
  c_pch: '../pch/ond-pch-gio.h',
  include_directories: edit_inc,
  dependencies: edit_deps,
)
edit_dep = declare_dependency(
  link_with: edit_lib,
  include_directories: edit_inc,
  dependencies: edit_deps,
)
