core_deps += dependency('pangocairo', include_type: 'system')
core_sources += files(
  'change-text.c', 'edit-text.c', 'part-row.c', 'part-tables.c', 'summary.c', 'table.c',
  'comparison-json.c', 'comparison-page.c', 'features-json.c', 'features-page.c', 'report.c', 'spreadsheets.c',
  'annotations-json.c',
  'comparison-folders.c', 'comparison-pictures.c',
  'csv.c', 'section.c', 'sketch.c', 'stock-tables.c', 'findings.c',
  'folder.c', 'html.c', 'json.c', 'page.c', 'pdf/pdf.c', 'pdf/press.c', 'pdf/tables.c', 'text.c', 'unexplained.c',
  'drawing/drawing.c', 'drawing/dxf.c', 'drawing/notes.c', 'drawing/room.c', 'drawing/svg.c',
  'drawing/profiles.c',
)

install_data('schemas/partlens-comparison.schema.json', 'schemas/partlens-features.schema.json',
  install_dir: get_option('datadir') / 'partlens' / 'schemas',
)
