core_tests += {'annotation': files('test-annotations.c')}
