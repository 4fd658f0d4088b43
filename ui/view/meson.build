ui_sources += files(
  'canvas.c',
  'exploding.c',
  'keys.c',
  'legend-box.c',
  'measuring.c',
  'mouse.c',
  'navigation.c',
  'pane.c',
  'sectioning.c',
  'stage.c',
  'tool-strips.c',
  'view-cube.c',
  'viewport-actions.c',
  'viewport-content.c',
  'viewport.c',
)
ui_sources += gnome.compile_resources('view-resources', 'view.gresource.xml', c_name: 'pl_view')
