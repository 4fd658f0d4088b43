cli_sources = files(
  'batch-files.c', 'batch.c', 'drawing.c', 'io.c', 'main.c', 'options.c', 'processes.c', 'reporting.c',
  'bom.c', 'check.c', 'compare.c', 'features.c', 'flatten.c', 'measure.c', 'repair.c', 'snapshot.c', 'suppress.c',
  'inspection.c',
  'compare-folders.c', 'compare-git.c', 'git-checkout.c',
)
if get_option('bevels')
  cli_sources += files('bevels.c')
endif
