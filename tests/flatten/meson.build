flatten_tests = ['bends', 'cuts', 'formed', 'layout', 'paths', 'contacts', 'operations', 'proof', 'stamped']
foreach name : flatten_tests
  core_tests += {'flatten-' + name: files('test-' + name + '.c', 'blanks.c', '../sheet/parts.c', '../sheet/spoil.c')}
endforeach
