config = configuration_data()
config.set_quoted('OND_APPLICATION_ID', application_id)
config.set_quoted('OND_VERSION', meson.project_version())
config.set_quoted('OND_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
configure_file(output: 'ond-config.h', configuration: config)

# Includes start from this folder, so each one names the layer that it reaches into.
src_root_dep = declare_dependency(include_directories: '.')

# A layer may include only the layers that its own meson.build lists in NAME_deps, and it can list
# only those above it here. .ci/check-includes enforces that.
subdir('model')
subdir('runtime')
subdir('synth')
subdir('codecs')
subdir('convert')
subdir('match')
subdir('edit')
subdir('audio')
subdir('export')
subdir('game')
subdir('workspace')
subdir('cli')

if lv2_api_dep.found()
  subdir('lv2')
endif

if has_gui
  subdir('ui')
endif
