formats_sources += files('ond-bank-names.c', 'ond-bank.c')
formats_sources += gnome.compile_resources('ond-bank-resources', 'ond-bank.gresource.xml',
  source_dir: meson.project_source_root() / 'data' / 'banks',
  c_name: 'ond_bank',
)
