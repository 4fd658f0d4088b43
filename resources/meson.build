sample_resources = gnome.compile_resources('sample-resources', 'samples.gresource.xml',
  source_dir: ['.', '../tests/fixtures'],
  c_name: 'pl_sample',
)
resources_lib = static_library('partlens-resources', 'samples.c', sample_resources, dependencies: core_dep)

# Linked whole, because nothing refers to the constructor that registers a GResource.
resources_dep = declare_dependency(link_whole: resources_lib)

if get_option('window')
  subdir('desktop')
endif
