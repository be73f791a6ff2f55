audio_sources += files(
)
