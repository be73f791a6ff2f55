ui_sources += files(
  'ond-problem-row.c',
  'ond-problems-button.c',
)
ui_sources += gnome.compile_resources('problems-resources', 'problems.gresource.xml',
  c_name: 'ond_problems',
)
