core_sources += files('curve.c', 'directions.c', 'surface.c', 'transform.c')
subdir('fit')
subdir('parametric')
