core_sources += files(
  'cuts.c', 'flat.c', 'flatten.c', 'gauge.c', 'layout.c', 'marks.c', 'operations.c', 'path.c', 'slits.c', 'trace.c',
  'paths/envelope.c', 'paths/fit.c', 'paths/overlap.c', 'paths/tidy.c', 'paths/untangle.c',
  'proof/edges.c', 'proof/proof.c', 'proof/refold.c', 'proof/volume.c',
  'unfold/chart.c', 'unfold/freeform.c', 'unfold/swept.c', 'unfold/unfold.c',
)
core_sources += files('deviation.c', 'torch/pipe.c', 'torch/torch.c')
