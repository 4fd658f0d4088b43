core_deps += dependency('libarchive', include_type: 'system')
core_sources += files(
  'buffer.c',
  'encoding.c',
  'import.c',
  'input.c',
  'references.c',
  'sniff.c',
  'step/check.c',
  'step/context.c',
  'step/scan.c',
  'step/tessellated.c',
  'step/values.c',
  'unpack.c',
)
subdir('mesh')
