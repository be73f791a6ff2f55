config = configuration_data()
config.set_quoted('OND_APPLICATION_ID', application_id)
config.set_quoted('OND_VERSION', meson.project_version())
config.set_quoted('OND_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
configure_file(output: 'ond-config.h', configuration: config)
config_inc = include_directories('.')

# Each layer is a library that is given the headers of the layers before it and no others.
subdir('model')
subdir('synth')
subdir('formats')
subdir('edit')
subdir('match')
subdir('audio')
subdir('runtime')
subdir('cli')

if has_gui
  subdir('ui')
endif
