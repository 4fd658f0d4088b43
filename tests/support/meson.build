subdir('shapes')

cunit_dep = dependency('cunit')
support_lib = static_library('test-support', 'expect.c', 'test.c', shapes_sources,
  c_args: '-DPL_FIXTURES="@0@"'.format(meson.project_source_root() / 'tests/fixtures'),
  dependencies: [core_dep, cunit_dep],
)
test_dep = declare_dependency(link_with: support_lib, dependencies: [core_dep, cunit_dep])
