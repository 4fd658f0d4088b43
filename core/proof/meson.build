core_sources += files(
  'proof.c',
)
subdir('sheet')
