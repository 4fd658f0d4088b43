core_sources += files(
  'attempt.c', 'bridges.c', 'cells.c', 'choose.c', 'clashes.c', 'closing.c', 'edges.c', 'islands.c', 'moves.c',
  'plan.c', 'retreat.c', 'soundness.c', 'suppress.c', 'surfaces.c', 'track-search.c', 'track.c',
)
