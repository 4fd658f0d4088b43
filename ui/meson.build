ui_deps = [
  core_dep,
  render_dep,
  declare_dependency(
    dependencies: [
      dependency('gtk4', version: '>= 4.8', include_type: 'system'),
      dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
    ],
    compile_args: [
      '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
      '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
      '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
      '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
    ],
  ),
]
ui_sources = files(
  'session/choices.c', 'session/progress.c', 'session/reader.c', 'session/selection.c', 'session/session.c',
  'session/settings.c',
  'widgets/chooser.c', 'widgets/common.c', 'widgets/progress-card.c', 'widgets/sketch.c',
  'tree/feature-rows.c', 'tree/feature-tree.c',
  'tree/product-tree.c', 'tree/search.c', 'tree/tree-item.c', 'tree/tree-list.c',
  'inspector/diagram-view.c', 'inspector/facts.c', 'inspector/inspector.c', 'inspector/table-view.c',
  'annotations/annotation-changes.c', 'annotations/annotation-list.c', 'annotations/frame-view.c',
  'inspector/hole-tables.c', 'inspector/material-picker.c', 'inspector/section-view.c',
  'checks/check-list.c', 'checks/material-group.c', 'checks/rules-page.c',
  'flat/flat-canvas.c', 'flat/flat-measuring.c', 'flat/flat-paint.c', 'flat/flat-view.c',
  'suppress/suppress-bar.c', 'suppress/trial.c',
  'export/batch.c', 'export/export-dialog.c', 'export/exports.c', 'export/flat-patterns.c',
  'export/save.c',
  'browser/browser-actions.c', 'browser/browser.c', 'browser/mesh-tolerance.c',
  'window/recent.c', 'window/start-page.c', 'window/tab.c', 'window/warning-bar.c', 'window/window-actions.c',
  'window/window-drop.c', 'window/window-menus.c', 'window/window.c',
  'app/application.c', 'app/preferences.c', 'app/shortcuts.c',
)
ui_sources += gnome.compile_resources('ui-resources', 'ui.gresource.xml',
  source_dir: ['.', '../resources'],
  c_name: 'pl_ui',
)

subdir('view')
subdir('compare')

# Linked whole, because nothing refers to the constructor that registers a GResource.
ui_lib = static_library('partlens-ui', ui_sources, dependencies: ui_deps)
ui_dep = declare_dependency(link_whole: ui_lib, dependencies: [ui_deps, resources_dep])
