core_deps = [
  cc.find_library('m'),
  dependency('threads'),
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
]
core_sources = []

subdir('base')
subdir('geometry')
subdir('model')
subdir('kernel')
subdir('mesh')
subdir('import')
subdir('feature')
subdir('annotation')
subdir('measure')
subdir('proof')
subdir('recognize')
subdir('document')
subdir('compare')
subdir('flatten')
subdir('suppress')
subdir('check')
subdir('shop')
subdir('report')

core_lib = static_library('partlens-core', core_sources, include_directories: root_include, dependencies: core_deps)
core_dep = declare_dependency(link_with: core_lib, include_directories: root_include, dependencies: core_deps)
