core_deps += dependency('pangocairo', include_type: 'system')
core_sources += files(
  'blank.c', 'change-text.c', 'edit-text.c', 'part-row.c', 'part-tables.c', 'summary.c', 'table.c',
  'comparison-json.c', 'comparison-page.c', 'features-json.c', 'features-page.c', 'report.c', 'spreadsheets.c',
  'annotation-changes.c', 'annotation-tables.c', 'annotations-json.c', 'balloons.c', 'inspection.c', 'picture-scale.c',
  'comparison-folders.c', 'comparison-pictures.c',
  'csv.c', 'section.c', 'sketch.c', 'stock-tables.c', 'findings.c',
  'folder.c', 'html.c', 'json.c', 'page.c', 'pdf/pdf.c', 'pdf/press.c', 'pdf/tables.c', 'text.c', 'unexplained.c',
  'figure/figure.c', 'figure/svg.c', 'figure/view.c', 'pdf/figures.c',
  'shop/bill.c', 'shop/callout.c', 'shop/machined.c', 'shop/sheet.c', 'shop/title.c',
  'drawing/drawing.c', 'drawing/dxf.c', 'drawing/notes.c', 'drawing/room.c', 'drawing/svg.c',
  'drawing/profiles.c',
)

install_data('schemas/partlens-comparison.schema.json', 'schemas/partlens-features.schema.json',
  install_dir: get_option('datadir') / 'partlens' / 'schemas',
)
