render_deps = [core_dep]
foreach name : ['epoxy', 'cglm', 'libpng', 'pangocairo']
  render_deps += dependency(name, include_type: 'system')
endforeach

render_dep = declare_dependency(dependencies: render_deps)
