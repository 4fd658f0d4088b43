shapes_sources = files('panel.c', 'script.c', 'shapes.c') + modeller_sources
