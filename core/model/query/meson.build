core_sources += files('index.c', 'nearest.c', 'ray.c', 'tree.c')
