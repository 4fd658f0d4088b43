foreach name : ['structure', 'flanges', 'joggles', 'pressed', 'cuts', 'proofs']
  core_tests += {'sheet-' + name: files('test-' + name + '.c', 'parts.c', 'spoil.c')}
endforeach
core_tests += {'sheet-aerospace': files('test-aerospace.c', 'parts.c', 'spoil.c')}
