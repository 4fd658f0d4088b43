render_tests = {
  'scene': files('test-camera.c', 'test-detail.c', 'test-legend.c', 'test-pick.c'),
  'picture': files('test-picture.c'),
}
foreach name, sources : render_tests
  program = executable('test-' + name, sources, 'scenes.c', dependencies: [test_dep, render_dep])
  test(name, program, protocol: 'tap', suite: 'render', timeout: 600)
endforeach

test('view-commands', find_program('/usr/bin/python3', 'python3'),
  args: files('test_commands.py'),
  env: {
    'PARTLENS_CLI': partlens_cli.full_path(),
    'PYTHONPATH': meson.project_source_root() / 'tests/cli',
    'PYTHONDONTWRITEBYTECODE': '1',
  },
  depends: partlens_cli,
  protocol: 'tap',
  suite: 'render',
  timeout: 600,
)
