ui_sources += files(
  'badge.c',
  'change-item.c',
  'change-list.c',
  'change-table.c',
  'compare-colours.c',
  'compare-page.c',
  'compare-selection.c',
)
ui_sources += gnome.compile_resources('compare-resources', 'compare.gresource.xml', c_name: 'pl_compare')
