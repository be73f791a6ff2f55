core_support += files('ond-test-game.c')
core_tests += files('test-game.c', 'test-package.c')
