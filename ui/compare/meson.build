ui_sources += files(
  'change-item.c',
  'change-list.c',
  'change-table.c',
  'compare-page.c',
  'compare-selection.c',
)
ui_sources += gnome.compile_resources('compare-resources', 'compare.gresource.xml', c_name: 'pl_compare')
