core_sources += files(
  'bevel.c', 'contour.c', 'notch.c', 'offset.c', 'opening.c', 'pressing.c', 'section.c', 'skin.c', 'wall.c',
)
core_sources += files('curved.c', 'slice.c')
