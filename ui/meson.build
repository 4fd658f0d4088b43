ui_deps = [
  core_dep,
  get_variable('render_dep', []),
  resources_dep,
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
ui_sources = []

foreach folder : ['view', 'compare']
  if import('fs').exists(folder / 'meson.build')
    subdir(folder)
  endif
endforeach

# Linked whole, because nothing refers to the constructor that registers a GResource.
ui_lib = static_library('partlens-ui', ui_sources, dependencies: ui_deps)
ui_dep = declare_dependency(link_whole: ui_lib, dependencies: ui_deps)
