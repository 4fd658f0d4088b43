core_sources += files('bore.c')
