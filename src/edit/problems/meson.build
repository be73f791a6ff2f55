edit_sources += files(
  'ond-checker.c',
  'ond-problem-fixes.c',
  'ond-problem.c',
  'ond-problems-headers.c',
  'ond-problems-listen.c',
  'ond-problems-notes.c',
  'ond-problems-score.c',
  'ond-problems.c',
)
