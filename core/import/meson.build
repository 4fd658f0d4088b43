core_deps += dependency('libarchive', include_type: 'system')
core_sources += files(
  'agreement.c',
  'annotate.c',
  'assemble.c',
  'buffer.c',
  'code-page.c',
  'convert.c',
  'encoding.c',
  'folder.c',
  'healing.c',
  'import.c',
  'input.c',
  'limits.c',
  'manifest.c',
  'meshes.c',
  'parts.c',
  'references.c',
  'sniff.c',
  'solids.c',
  'unpack.c',
)
subdir('mesh')
subdir('step')
