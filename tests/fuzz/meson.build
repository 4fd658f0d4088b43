foreach name : ['step', 'stl', 'off', 'obj']
  executable('fuzz-' + name, 'fuzz-@0@.c'.format(name),
    dependencies: core_dep,
    link_args: '-fsanitize=fuzzer,address,undefined',
  )
endforeach
