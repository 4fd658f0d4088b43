core_sources += files('continuation.cpp', 'facets.cpp', 'new-geometry.cpp', 'rebuild.cpp', 'solid.cpp', 'solids.cpp', 'step-writer.cpp',
                      'validity.cpp', 'volume.cpp')

# Compiled into the tests' support library, never into the programs.
modeller_sources = files('modeller-change.cpp', 'modeller-faults.cpp', 'modeller-files.cpp', 'modeller-make.cpp')
