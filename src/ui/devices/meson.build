ui_sources += files(
  'ond-device-button.c',
  'ond-midi-feed.c',
)
ui_sources += gnome.compile_resources('devices-resources', 'devices.gresource.xml',
  c_name: 'ond_devices',
)
