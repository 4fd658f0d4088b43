core_tests += {
  'shapes': files('test-shapes.c'),
  'blend': files('test-recognize.c'),
  'suppress': files('outcome.c', 'test-sharpen.c', 'test-suppress.c'),
}
