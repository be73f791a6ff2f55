ui_sources += files('ond-effects-panel.c')
ui_sources += gnome.compile_resources('effects-resources', 'effects.gresource.xml',
  c_name: 'ond_effects',
)
