core_sources += files('closest.c', 'measure.c', 'wording.c')
