core_support += files('ond-test-game.c')
core_tests += files('test-fader-sets.c', 'test-game.c', 'test-package.c')
