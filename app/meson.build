subdir('data')
subdir('cli')
partlens_cli = executable('partlens-cli', cli_sources, dependencies: [core_dep, render_dep, resources_dep], install: true)

if get_option('window')
  subdir('window')
  partlens = executable('partlens', window_main, dependencies: ui_dep, install: true)
endif

# What a user runs, without the tests.
programs = [partlens_cli]
if get_option('window')
  programs += [partlens, built_schemas, desktop_file, metainfo_file]
endif
