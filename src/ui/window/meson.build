ui_sources += files(
  'ond-application.c',
  'ond-banner.c',
  'ond-breadcrumb.c',
  'ond-channel-list.c',
  'ond-channel-row.c',
  'ond-popover-focus.c',
  'ond-recent.c',
  'ond-song-view.c',
  'ond-status-bar.c',
  'ond-window-actions.c',
  'ond-window-open.c',
  'ond-window-recovery.c',
  'ond-window-save.c',
  'ond-window.c',
)
ui_sources += gnome.compile_resources('window-resources', 'window.gresource.xml',
  c_name: 'ond_window',
)
