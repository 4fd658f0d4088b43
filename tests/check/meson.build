core_tests += {
  'check': files(
    'findings.c', 'test-brake.c', 'test-milled.c', 'test-rules.c', 'test-sheet.c', 'test-shop.c', '../sheet/parts.c', '../sheet/spoil.c',
  ),
}
