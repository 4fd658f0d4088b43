core_tests += {'bevel': files('test-profiles.c', 'test-recognition.c')}
