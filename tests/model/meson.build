core_tests += {'model': files('test-delaunay.c', 'test-model.c', 'test-routes.c', 'test-tessellate.c')}
