core_sources += files(
  'attempt.c', 'bridges.c', 'caps.c', 'cells.c', 'choose.c', 'clashes.c', 'closing.c', 'edges.c', 'followers.c', 'islands.c', 'moves.c',
  'plan.c', 'retreat.c', 'scraps.c', 'soundness.c', 'suppress.c', 'surfaces.c', 'track-search.c', 'track.c', 'walls.c',
)
