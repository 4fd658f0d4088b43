core_sources += files('features.c', 'wording.c')
