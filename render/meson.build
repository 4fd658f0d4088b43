render_deps = [core_dep]
foreach name : ['epoxy', 'cglm', 'libpng', 'pangocairo']
  render_deps += dependency(name, include_type: 'system')
endforeach

render_sources = files(
  'arrangement.c',
  'camera.c',
  'colouring.c',
  'cut.c',
  'detail.c',
  'gl/buffers.c',
  'gl/framebuffer.c',
  'gl/occlusion.c',
  'gl/painter.c',
  'gl/passes.c',
  'gl/program.c',
  'gl/scene-buffers.c',
  'illustrator.c',
  'legend.c',
  'notes/callouts.c',
  'notes/frames.c',
  'notes/insets.c',
  'notes/labels.c',
  'notes/notes.c',
  'notes/pen.c',
  'offscreen.c',
  'pick.c',
  'picture.c',
  'renderer.c',
  'revisions.c',
  'scales.c',
  'scene-detail.c',
  'scene.c',
  'sight.c',
  'silhouette.c',
  'snap.c',
  'theme.c',
)

render_lib = static_library('partlens-render', render_sources, dependencies: render_deps)
render_dep = declare_dependency(link_with: render_lib, dependencies: render_deps)
