audio_sources += files(
  'ond-audio-export.c',
  'ond-audio-format.c',
  'ond-encoder.c',
  'ond-export-job.c',
  'ond-mixdown.c',
  'ond-seam.c',
  'ond-sound-file.c',
  'ond-spool.c',
  'ond-stems.c',
  'ond-render-plan.c',
)
audio_deps += [sndfile_dep, dependency('ogg')]

# These loops see every sample of a render, and compilers vectorize them only with these flags.
samples_lib = static_library('ondine-samples', 'ond-samples.c',
  c_args: ['-fno-math-errno', '-fno-trapping-math'],
  dependencies: synth_dep,
  override_options: ['optimization=3'],
)
audio_deps += declare_dependency(link_with: samples_lib)
