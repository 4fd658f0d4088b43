core_sources += files(
  'bevel.c', 'contour.c', 'hardware.c', 'notch.c', 'offset.c', 'opening.c', 'pressing.c', 'rim.c', 'section.c', 'skin.c', 'wall.c',
)
core_sources += files('curved.c', 'slice.c')
