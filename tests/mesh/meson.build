core_tests += {
  'fit': files('test-fit.c'),
  'mesh-read': files('test-read.c'),
  'mesh-repair': files('test-repair.c'),
  'mesh-segment': files('test-boundary.c', 'test-segment.c'),
  'mesh-rough': files('test-rough.c'),
}
