core_sources += files(
  'builder/boundary.c',
  'builder/builder.c',
  'builder/convexity.c',
  'builder/faces.c',
  'builder/loops.c',
  'builder/measures.c',
  'draft.c',
  'model.c',
  'part.c',
  'tessellate/chart.c',
  'tessellate/delaunay.c',
  'tessellate/domain.c',
  'tessellate/edge.c',
  'tessellate/face.c',
  'validate.c',
)
subdir('query')
