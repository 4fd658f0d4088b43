core_tests += {
  'machined': files(
    'parts.c',
    'test-bosses.c',
    'test-chamfers.c',
    'test-fixtures.c',
    'test-holes.c',
    'test-large.c',
    'test-outside.c',
    'test-patterns.c',
    'test-pockets.c',
    'test-proofs.c',
    'test-slots.c',
  ),
}
