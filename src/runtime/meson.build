runtime_sources = files(
  'ond-background.c',
  'ond-clock.c',
  'ond-file.c',
  'ond-runtime.c',
)

runtime_deps = [model_dep, gio_dep]

runtime_dep = declare_dependency(
  link_with: static_library('ondine-runtime', runtime_sources,
    dependencies: runtime_deps,
  ),
  dependencies: runtime_deps,
)
