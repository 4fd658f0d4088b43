core_sources += files('index.c', 'nearest.c', 'ray.c', 'rib.c', 'tree.c')
