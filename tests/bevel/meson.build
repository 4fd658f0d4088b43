core_tests += {'bevel': files('test-preparations.c', 'test-profiles.c', 'test-recognition.c', '../sheet/spoil.c')}
