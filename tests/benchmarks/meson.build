foreach name : ['load', 'assembly', 'machined', 'suppress', 'mesh', 'compare', 'check']
  program = executable('bench-' + name, 'bench-@0@.c'.format(name), dependencies: test_dep, build_by_default: false)
  benchmark(name, program, timeout: 900)
endforeach
