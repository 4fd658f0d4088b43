core_sources += files('describe.c', 'diagram.c', 'feature.c', 'likeness.c', 'profile.c', 'reading.c', 'types.c', 'units.c', 'workpiece.c')
