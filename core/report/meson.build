core_deps += dependency('pangocairo', include_type: 'system')
core_sources += files(
  'csv.c', 'features-json.c', 'frame.c', 'json.c', 'page.c', 'part-row.c', 'report.c', 'summary.c', 'table.c',
)
