core_sources += files('features.c', 'places.c', 'wording.c')
