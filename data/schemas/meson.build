schemas = files(
  application_id + '.arranger.gschema.xml',
  application_id + '.devices.gschema.xml',
  application_id + '.export.gschema.xml',
  application_id + '.gschema.xml',
  application_id + '.library.gschema.xml',
  application_id + '.roll.gschema.xml',
  application_id + '.tracker.gschema.xml',
)

# The editor and the tests find these when they run from the build folder.
compiled_schemas = gnome.compile_schemas(depend_files: schemas, build_by_default: true)

if has_gui
  install_data(schemas, install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')
endif
