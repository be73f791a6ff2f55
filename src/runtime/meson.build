runtime_dep = declare_dependency(
  link_with: static_library('ondine-runtime', 'ond-runtime.c',
    include_directories: config_inc,
    dependencies: glib_dep,
  ),
  include_directories: '.',
)
