core_tests += files('test-eau-round-trip.c', 'test-eau.c')
