formats_sources += files(
  'ond-eau-text-snippet.c',
  'ond-eau-text.c',
  'ond-text-annotations.c',
  'ond-text-decode.c',
  'ond-text-lexer.c',
  'ond-text-read-channel.c',
  'ond-text-read-module.c',
  'ond-text-read-song.c',
  'ond-text-recognize.c',
  'ond-text-values.c',
  'ond-text-write.c',
)
