subdir('data')

# The shim with the part of the core that it calls, for the programs to load when they need the kernel.
module_folder = get_option('libdir') / meson.project_name()
kernel_module = shared_module('partlens-kernel', kernel_module_source,
  dependencies: core_dep,
  link_args: '-Wl,--exclude-libs,ALL',
  override_options: 'b_lundef=true',
  install: true,
  install_dir: module_folder,
)
loads_kernel = {
  'sources': kernel_loader_source,
  'link_depends': kernel_module,
  'build_rpath': '$ORIGIN:' + meson.current_build_dir(),
  'install_rpath': get_option('prefix') / module_folder,
  'install': true,
}

subdir('cli')
partlens_cli = executable('partlens-cli', cli_sources, dependencies: [core_dep, render_dep, resources_dep], kwargs: loads_kernel)

if get_option('window')
  subdir('window')
  partlens = executable('partlens', window_main, dependencies: ui_dep, kwargs: loads_kernel)
endif

# What a user runs, without the tests.
programs = [partlens_cli]
if get_option('window')
  programs += [partlens, built_schemas, desktop_file, metainfo_file]
endif
