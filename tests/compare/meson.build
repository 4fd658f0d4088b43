core_tests += {
  'query': files('changes.c', 'test-query.c'),
  'compare': files('changes.c', 'test-assign.c', 'test-sheet.c', 'test-solid.c'),
  'compare-properties': files('changes.c', 'test-properties.c'),
}

test('compare-command', executable('test-compare-command', 'changes.c', 'test-command.c', dependencies: test_dep),
  env: {'PARTLENS_CLI': partlens_cli.full_path()}, depends: partlens_cli, protocol: 'tap', suite: 'cli', timeout: 300,
)
