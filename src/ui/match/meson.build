ui_sources += files(
  'ond-match-dialog.c',
  'ond-match-job.c',
  'ond-match-row.c',
  'ond-sound-picture.c',
  'ond-sound-player.c',
)
ui_sources += gnome.compile_resources('match-resources', 'match.gresource.xml', c_name: 'ond_match')
ui_deps += match_dep
