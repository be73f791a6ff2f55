lv2_support = files('ond-test-host.c')
lv2_tests += files('test-lv2.c')
