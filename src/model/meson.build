model_sources = files(
  'ond-aaf-song.c',
  'ond-alignment.c',
  'ond-cell.c',
  'ond-channel.c',
  'ond-content.c',
  'ond-drum.c',
  'ond-envelope.c',
  'ond-error.c',
  'ond-event-builder.c',
  'ond-event-list.c',
  'ond-grid.c',
  'ond-key.c',
  'ond-module-type.c',
  'ond-module.c',
  'ond-quantized-event.c',
  'ond-report.c',
  'ond-section.c',
  'ond-song-path.c',
  'ond-song.c',
  'ond-time.c',
  'ond-value.c',
  'ond-voice-count.c',
)

model_deps = [glib_dep, m_dep, src_root_dep]

model_dep = declare_dependency(
  link_with: static_library('ondine-model', model_sources,
    c_pch: '../pch/ond-pch-gio.h',
    dependencies: model_deps,
  ),
  dependencies: model_deps,
)
