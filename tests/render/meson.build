render_tests = {
  'scene': files('test-camera.c', 'test-legend.c', 'test-pick.c'),
  'picture': files('test-picture.c'),
}
foreach name, sources : render_tests
  program = executable('test-' + name, sources, 'scenes.c', dependencies: [test_dep, render_dep])
  test(name, program, protocol: 'tap', suite: 'render', timeout: 600)
endforeach
