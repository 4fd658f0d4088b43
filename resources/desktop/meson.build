datadir = get_option('datadir')
po_dir = meson.project_source_root() / 'po'

# The window finds the compiled schema here when it runs from the build folder.
built_schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')

desktop_file = i18n.merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: po_dir,
  install: true,
  install_dir: datadir / 'applications',
)
metainfo_file = i18n.merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: po_dir,
  install: true,
  install_dir: datadir / 'metainfo',
)
mime_file = files(app_id + '.mime.xml')
thumbnailer_file = files(app_id + '.thumbnailer')
install_data(mime_file, rename: app_id + '.xml', install_dir: datadir / 'mime/packages')
install_data(thumbnailer_file, install_dir: datadir / 'thumbnailers')
install_data('../icons' / app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('../icons' / app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')

gnome.post_install(glib_compile_schemas: true, update_desktop_database: true, update_mime_database: true)
