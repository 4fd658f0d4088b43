core_sources += files('recognize.c')
subdir('sheet')
if get_option('bevels')
  subdir('bevel')
endif
subdir('blend')
subdir('machined')
subdir('turned')
