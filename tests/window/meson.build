driver_args = [
  '-DPL_BUILT_SCHEMAS="@0@"'.format(meson.project_build_root() / 'resources/desktop'),
  '-DPL_DESKTOP_SOURCES="@0@"'.format(meson.project_source_root() / 'resources/desktop'),
  '-DPL_PROGRAMS="@0@"'.format(meson.project_build_root() / 'app'),
]
driver_lib = static_library('window-driver', 'display.c', 'driver.c',
  c_args: driver_args,
  dependencies: [ui_deps, test_dep],
)
driver_dep = declare_dependency(link_with: driver_lib, compile_args: driver_args, dependencies: [ui_dep, test_dep])

test_window = executable('test-window',
  'test-annotations.c',
  'test-assembly.c', 'test-browse.c', 'test-check.c', 'test-compare.c', 'test-desktop.c', 'test-export.c', 'test-files.c', 'test-layout.c',
  'test-flat.c', 'test-picture.c', 'test-search.c', 'test-suppress.c', 'test-tree.c', 'test-view.c',
  dependencies: driver_dep,
)
test_no_opengl = executable('test-no-opengl', 'test-no-opengl.c', dependencies: driver_dep)

window_test = {
  'protocol': 'tap',
  'suite': 'window',
  'timeout': 1200,
  'depends': [built_schemas, desktop_file, metainfo_file, partlens, partlens_cli],
}
test('window', test_window, kwargs: window_test)
test('window-scaled', test_window, args: 'clicking_a_hole', kwargs: window_test + {'env': {'GDK_SCALE': '2'}})
test('window-no-opengl', test_no_opengl, kwargs: window_test)

benchmark('window', executable('bench-window', 'bench-window.c', dependencies: driver_dep, build_by_default: false),
  depends: built_schemas,
  timeout: 900,
)

# For build-aux/screenshots.
executable('screenshots', 'screenshots.c', dependencies: driver_dep, build_by_default: false)
