core_sources += files('frame.c', 'closest.c', 'measure.c', 'wording.c')
