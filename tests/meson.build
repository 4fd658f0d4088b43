subdir('support')

# Each folder adds `'name': files(...)` to core_tests. Those need only the core, and also run under sanitizers.
core_tests = {}
subdir('model')
subdir('import')
subdir('sheet')
if get_option('bevels')
  subdir('bevel')
endif
subdir('machined')
subdir('blend')
subdir('mesh')
subdir('annotation')
subdir('measure')
subdir('compare')
subdir('flatten')
subdir('check')
subdir('report')

foreach name, sources : core_tests
  test(name, executable('test-' + name, sources, dependencies: test_dep), protocol: 'tap', suite: 'core', timeout: 600)
endforeach

subdir('render')
subdir('cli')
if get_option('window')
  subdir('window')
endif
subdir('benchmarks')
if get_option('fuzzers')
  subdir('fuzz')
endif
