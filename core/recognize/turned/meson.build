core_sources += files(
  'bar.c',
  'diameter.c',
  'flats.c',
  'lathe.c',
  'rack.c',
  'section.c',
  'spindle.c',
  'standards.c',
  'teeth.c',
  'thread.c',
  'workpiece.c',
)
