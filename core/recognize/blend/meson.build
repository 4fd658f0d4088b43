core_sources += files('features.c', 'find.c', 'rib.c', 'strip.c')
