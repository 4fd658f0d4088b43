core_sources += files('features.c', 'find.c', 'strip.c')
