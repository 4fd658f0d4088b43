core_tests += {'fit': files('test-fit.c')}
