codecs_sources = files(
  'ond-byte-reader.c',
  'ond-byte-writer.c',
  'ond-encoding.c',
  'ond-merge.c',
  'aaf/ond-aaf.c',
  'eau/ond-eau-channel.c',
  'eau/ond-eau-events.c',
  'eau/ond-eau-grid.c',
  'eau/ond-eau-layout.c',
  'eau/ond-eau-merge-events.c',
  'eau/ond-eau-merge.c',
  'eau/ond-eau-module.c',
  'eau/ond-eau-names.c',
  'eau/ond-eau.c',
  'eau-text/ond-eau-text.c',
  'eau-text/ond-text-annotations.c',
  'eau-text/ond-text-lexer.c',
  'eau-text/ond-text-read-channel.c',
  'eau-text/ond-text-read-module.c',
  'eau-text/ond-text-read-song.c',
  'eau-text/ond-text-values.c',
  'eau-text/ond-text-write.c',
  'smf/ond-smf-merge.c',
  'smf/ond-smf-message.c',
  'smf/ond-smf.c',
)

codecs_deps = [model_dep]

codecs_dep = declare_dependency(
  link_with: static_library('ondine-codecs', codecs_sources,
    dependencies: codecs_deps,
  ),
  dependencies: codecs_deps,
)
