core_tests += files(
  'test-checker.c',
  'test-document.c',
  'test-draft.c',
  'test-game-model.c',
  'test-game-tools.c',
  'test-latest-job.c',
  'test-releases.c',
  'test-threads.c',
  'test-workspace.c',
)
