synth_sources = files(
  'ond-synth.c',
)
synth_deps = [model_dep]

synth_inc = include_directories('.')
synth_lib = static_library('ondine-synth', synth_sources,
  include_directories: synth_inc,
  dependencies: synth_deps,
)
synth_dep = declare_dependency(
  link_with: synth_lib,
  include_directories: synth_inc,
  dependencies: synth_deps,
)
