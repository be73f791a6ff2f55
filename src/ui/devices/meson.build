ui_sources += files(
  'ond-device-button.c',
  'ond-device-settings.c',
  'ond-device-text.c',
  'ond-midi-feed.c',
  'ond-preferences.c',
  'ond-setting-row.c',
)
ui_sources += gnome.compile_resources('devices-resources', 'devices.gresource.xml',
  c_name: 'ond_devices',
)
