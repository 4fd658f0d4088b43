core_sources += files(
  'check.c', 'cut-index.c', 'cutters.c', 'holes.c', 'limits.c', 'regions.c', 'revision.c',  'sizes.c', 'table.c',
  'walls.c', 'wording.c',
  'brake/folding.c', 'brake/order.c', 'brake/tools.c',
)
