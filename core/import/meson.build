core_sources += files('import.c')
subdir('mesh')
