match_deps = [edit_dep, kissfft_dep, sndfile_dep]

# Compilers vectorize the loops over bins and bands only with these flags.
match_lib = static_library('ondine-match',
  'ond-analysis-level.c',
  'ond-analysis-partials.c',
  'ond-analysis-pitch.c',
  'ond-analysis.c',
  'ond-fm-pairs.c',
  'ond-fourier.c',
  'ond-gap.c',
  'ond-guess-fm.c',
  'ond-guess-noise.c',
  'ond-guess-tone.c',
  'ond-judge.c',
  'ond-layer.c',
  'ond-match-place.c',
  'ond-match.c',
  'ond-polyline.c',
  'ond-recording-trim.c',
  'ond-recording.c',
  'ond-refine.c',
  'ond-search.c',
  'ond-signal.c',
  'ond-spectrogram.c',
  c_args: ['-fno-math-errno', '-fno-trapping-math'],
  dependencies: match_deps,
  override_options: ['optimization=3'],
)
match_dep = declare_dependency(
  link_with: match_lib,
  include_directories: include_directories('.'),
  dependencies: match_deps,
)
