folder = get_option('datadir') / 'help' / language / meson.project_name()

help_files += custom_target('manual-' + language,
  input: [language + '.po', english_pages],
  output: page_names,
  command: [translate_manual, '@OUTDIR@', '@INPUT@'],
  install: true,
  install_dir: folder,
)

install_symlink('figures', install_dir: folder, pointing_to: '../../C' / meson.project_name() / 'figures')
