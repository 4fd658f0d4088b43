core_sources += files('new-geometry.cpp', 'rebuild.cpp', 'solids.cpp', 'step-writer.cpp', 'volume.cpp')

# Compiled into the tests' support library, never into the programs.
modeller_sources = files('modeller-change.cpp', 'modeller-files.cpp', 'modeller-make.cpp')
