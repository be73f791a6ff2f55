player_resources = gnome.compile_resources('ond-aaf-player-resources', 'ond-aaf-player.gresource.xml',
  source_dir: meson.project_source_root() / 'data' / 'opencomputers',
  c_name: 'ond_aaf_player',
)

# These loops see every sample of a render, and compilers vectorize them only with these flags.
samples_lib = static_library('ondine-samples', 'ond-samples.c',
  c_args: ['-fno-math-errno', '-fno-trapping-math'],
  dependencies: synth_dep,
  override_options: ['optimization=3'],
)

export_sources = files(
  'ond-aaf-player.c',
  'ond-audio-export.c',
  'ond-audio-format.c',
  'ond-buffered-writer.c',
  'ond-encoder.c',
  'ond-export-job.c',
  'ond-loop-join.c',
  'ond-mixdown.c',
  'ond-render-plan.c',
  'ond-sound-file.c',
  'ond-stems.c',
)

export_deps = [model_dep, runtime_dep, synth_dep, convert_dep, ogg_dep, sndfile_dep]

export_dep = declare_dependency(
  link_with: static_library('ondine-export', export_sources, player_resources,
    link_with: samples_lib,
    dependencies: export_deps,
  ),
  dependencies: export_deps,
)
