core_sources += files(
  'blank.c', 'check.c', 'cutters.c', 'holes.c', 'limits.c', 'regions.c', 'revision.c',  'sizes.c', 'table.c',
  'walls.c', 'wording.c',
  'brake/folding.c', 'brake/order.c', 'brake/tools.c',
)
