core_tests += {
  'import': files(
    'files.c',
    'test-assemblies.c',
    'test-guard.c',
    'test-mutations.c',
    'test-ordinary.c',
    'test-refusals.c',
    'test-tessellated.c',
  ),
}
