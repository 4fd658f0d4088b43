shapes_sources = files('panel.c', 'shapes.c') + modeller_sources
