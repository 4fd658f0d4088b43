core_sources += files('conics.c', 'derived.c', 'locate.c', 'spline.c')
