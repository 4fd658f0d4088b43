core_sources += files('crossing.c', 'index.c', 'nearest.c', 'ray.c', 'reach.c', 'rib.c', 'round.c', 'slice.c', 'tree.c')
