subdir('mesh')
