foreach name : ['structure', 'flanges', 'joggles', 'pressed', 'cuts']
  core_tests += {'sheet-' + name: files('test-' + name + '.c', 'parts.c')}
endforeach
