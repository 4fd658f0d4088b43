fs = import('fs')
foreach name : ['load', 'machined', 'suppress', 'mesh', 'compare']
  source = 'bench-@0@.c'.format(name)
  if fs.exists(source)
    benchmark(name, executable('bench-' + name, source, dependencies: test_dep, build_by_default: false), timeout: 900)
  endif
endforeach
