core_sources += files(
  'diameter.c',
  'flats.c',
  'gusset.c',
  'keyway.c',
  'lettering.c',
  'sizes.c',
  'teeth.c',
  'thread.c',
  'workpiece.c',
)
