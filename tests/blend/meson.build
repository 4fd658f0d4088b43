core_tests += {
  'shapes': files('test-shapes.c'),
  'blend': files('test-recognize.c'),
  'suppress': files('outcome.c', 'test-sharpen.c', 'test-suppress.c'),
}

test('cli-suppress', find_program('/usr/bin/python3', 'python3'),
  args: files('test_cli.py'),
  env: {
    'PARTLENS_CLI': partlens_cli.full_path(),
    'PYTHONPATH': meson.project_source_root() / 'tests/cli',
    'PYTHONDONTWRITEBYTECODE': '1',
  },
  depends: partlens_cli,
  protocol: 'tap',
  suite: 'cli',
  timeout: 600,
)
