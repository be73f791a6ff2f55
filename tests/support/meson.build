core_support += files('ond-test.c', 'ond-test-random.c')
ui_support += files('ond-test-input.c', 'ond-test-names.c', 'ond-test-window.c')
