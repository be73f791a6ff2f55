match_sources = files(
  'ond-analysis-level.c',
  'ond-analysis-partials.c',
  'ond-analysis-pitch.c',
  'ond-analysis.c',
  'ond-estimate-fm.c',
  'ond-estimate-noise.c',
  'ond-estimate-tone.c',
  'ond-fft.c',
  'ond-fm-pairs.c',
  'ond-layer-search.c',
  'ond-layer.c',
  'ond-match.c',
  'ond-mp3.c',
  'ond-polyline.c',
  'ond-recording-trim.c',
  'ond-recording.c',
  'ond-refine.c',
  'ond-residual.c',
  'ond-scorer.c',
  'ond-signal.c',
  'ond-spectrogram.c',
)

match_deps = [model_dep, runtime_dep, synth_dep, kissfft_dep, sndfile_dep]

match_dep = declare_dependency(
  link_with: static_library('ondine-match', match_sources,
    c_pch: '../pch/ond-pch-gio.h',
    # Compilers vectorize the loops over bins and bands only with these flags.
    c_args: ['-fno-math-errno', '-fno-trapping-math'],
    override_options: ['optimization=3'],
    dependencies: match_deps,
  ),
  dependencies: match_deps,
)
