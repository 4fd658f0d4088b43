# The distribution's Python has its packaged modules; one earlier on the path may not.
python = find_program('/usr/bin/python3', 'python3')

cli_tests = ['annotations', 'batch', 'check', 'drawings', 'compare', 'frame', 'reports', 'shop']
foreach name : cli_tests
  test('cli-' + name, python,
    args: files('test_@0@.py'.format(name)),
    env: {'PARTLENS_CLI': partlens_cli.full_path(), 'PYTHONDONTWRITEBYTECODE': '1'},
    depends: partlens_cli,
    protocol: 'tap',
    suite: 'cli',
    timeout: 600,
  )
endforeach
