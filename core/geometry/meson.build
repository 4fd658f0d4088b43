core_sources += files('curve.c', 'surface.c', 'transform.c')
subdir('fit')
