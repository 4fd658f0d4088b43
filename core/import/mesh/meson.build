core_sources += files('obj.c', 'off.c', 'polygon.c', 'read.c', 'scanner.c', 'stl.c')
