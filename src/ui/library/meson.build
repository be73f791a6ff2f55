ui_sources += files(
  'ond-browse.c',
  'ond-browser.c',
  'ond-library.c',
  'ond-preset-row.c',
  'ond-shelf-list.c',
  'ond-tryout.c',
  'ond-user-bank-dialogs.c',
)
ui_sources += gnome.compile_resources('library-resources', 'library.gresource.xml',
  c_name: 'ond_library',
)
