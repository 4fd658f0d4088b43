core_sources += files('curvature.c', 'soup.c')
