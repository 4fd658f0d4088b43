# Debian ships no pkg-config file for OpenCASCADE.
cxx = meson.get_compiler('cpp')
occt_libraries = []
foreach name : ['TKernel', 'TKMath', 'TKG2d', 'TKG3d', 'TKGeomBase', 'TKBRep', 'TKGeomAlgo', 'TKTopAlgo', 'TKPrim',
                'TKShHealing', 'TKBO', 'TKBool', 'TKFillet', 'TKOffset', 'TKMesh', 'TKXSBase', 'TKSTEPBase',
                'TKSTEPAttr', 'TKSTEP', 'TKIGES']
  occt_libraries += cxx.find_library(name)
endforeach
core_deps += declare_dependency(
  dependencies: occt_libraries,
  include_directories: include_directories('/usr/include/opencascade', is_system: true),
)

core_sources += files(
  'body.cpp',
  'drafter.cpp',
  'geometry.cpp',
  'guard.cpp',
  'iges-reader.cpp',
  'step-reader.cpp',
)
subdir('edit')

kernel_module_source = files('module.c')
kernel_loader_source = files('loader.c')
