core_sources += files('fit.c', 'linear.c', 'refine.c')
