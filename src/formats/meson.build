formats_sources = files(
  'ond-byte-reader.c',
  'ond-byte-writer.c',
  'ond-conversion.c',
  'ond-encoding.c',
  'ond-file.c',
  'ond-format.c',
)
formats_deps = [model_dep, gio_dep]
formats_folders = ['aaf', 'bank', 'convert', 'eau', 'eau-text', 'midi']

foreach folder : formats_folders
  subdir(folder)
endforeach

formats_inc = include_directories('.', formats_folders)
formats_lib = static_library('ondine-formats', formats_sources,
  c_pch: '../pch/ond-pch-gio.h',
  include_directories: formats_inc,
  dependencies: formats_deps,
)
formats_dep = declare_dependency(
  link_with: formats_lib,
  include_directories: formats_inc,
  dependencies: formats_deps,
)
