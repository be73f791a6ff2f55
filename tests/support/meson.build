core_support += files('ond-test-random.c', 'ond-test.c')
ui_support += files('ond-test-input.c', 'ond-test-names.c', 'ond-test-window.c')
