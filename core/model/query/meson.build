core_sources += files('index.c', 'nearest.c', 'ray.c', 'reach.c', 'rib.c', 'round.c', 'tree.c')
