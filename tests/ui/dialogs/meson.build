ui_tests += files(
  'test-browser.c',
  'test-export-dialog.c',
  'test-game-dialogs.c',
  'test-game-preview-window.c',
  'test-import.c',
  'test-match-dialog.c',
  'test-shrink-dialog.c',
)
