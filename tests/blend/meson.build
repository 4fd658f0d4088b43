core_tests += {'shapes': files('test-shapes.c')}
