core_tests += {
  'feature': files('test-reading.c', 'test-wording.c'),
  'report': files('test-formats.c', 'test-tables.c'),
}
