ui_sources += files('ond-demos.c', 'ond-thumbnail.c', 'ond-welcome-page.c')
ui_sources += gnome.compile_resources('welcome-resources', 'welcome.gresource.xml',
  c_name: 'ond_welcome',
)
