core_tests += {
  'import': files(
    'files.c',
    'test-assemblies.c',
    'test-geometry.c',
    'test-guard.c',
    'test-healing.c',
    'test-mutations.c',
    'test-ordinary.c',
    'test-refusals.c',
    'test-strays.c',
    'test-structure.c',
    'test-syntax.c',
    'test-tessellated.c',
  ),
}
