shapes_sources = files('shapes.c') + modeller_sources
