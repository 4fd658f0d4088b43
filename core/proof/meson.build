core_sources += files(
  'blend.c',
  'bore.c',
  'boss.c',
  'boundary.c',
  'chamfer.c',
  'cut.c',
  'details.c',
  'outside.c',
  'pattern.c',
  'prism.c',
  'proof.c',
  'ring.c',
  'sharp.c',
  'sides.c',
  'sleeve.c',
)
subdir('sheet')
