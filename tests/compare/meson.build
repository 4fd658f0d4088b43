core_tests += {
  'query': files('changes.c', 'test-query.c'),
  'compare': files('changes.c', 'test-assign.c', 'test-distance.c', 'test-sheet.c', 'test-solid.c'),
  'edits': files('changes.c', 'test-edits.c'),
  'compare-properties': files('changes.c', 'test-properties.c'),
}
