subdir('schemas')

install_man('ondine-cli.1')
install_data('ondine-cli.bash',
  rename: 'ondine-cli',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
install_subdir('opencomputers', install_dir: get_option('datadir') / meson.project_name())
install_subdir('example-game', install_dir: get_option('datadir') / meson.project_name())

if has_gui
  data_dir = get_option('datadir')
  icon_dir = data_dir / 'icons' / 'hicolor'

  data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml',
    c_name: 'ond_data',
  )

  desktop_file = i18n.merge_file(
    input: application_id + '.desktop.in',
    output: application_id + '.desktop',
    type: 'desktop',
    po_dir: '../po',
    install: true,
    install_dir: data_dir / 'applications',
  )
  metainfo_file = i18n.merge_file(
    input: application_id + '.metainfo.xml.in',
    output: application_id + '.metainfo.xml',
    po_dir: '../po',
    install: true,
    install_dir: data_dir / 'metainfo',
  )

  install_data(application_id + '.mime.xml',
    rename: application_id + '.xml',
    install_dir: data_dir / 'mime' / 'packages',
  )
  install_data('icons' / application_id + '.svg', install_dir: icon_dir / 'scalable' / 'apps')
  install_data('icons' / application_id + '-symbolic.svg',
    install_dir: icon_dir / 'symbolic' / 'apps',
  )

  gnome.post_install(
    glib_compile_schemas: true,
    gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
    update_desktop_database: find_program('update-desktop-database', required: false).found(),
    update_mime_database: find_program('update-mime-database', required: false).found(),
  )
endif
