#include "workspace/ond-settings.h"

#include "ond-config.h"
#include "runtime/ond-runtime.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>
#include <glib/gi18n.h>

static GSettingsSchemaSource *
create_schema_source (void)
{
  GSettingsSchemaSource *system = g_settings_schema_source_get_default ();
  g_autofree char *path = ond_runtime_find_folder ("data/schemas", "share/glib-2.0/schemas");
  GSettingsSchemaSource *own =
    path ? g_settings_schema_source_new_from_directory (path, system, TRUE, NULL) : NULL;

  return own ? own : system;
}

/* A key file needs no session bus, so settings are kept on every kind of desktop. */
static GSettingsBackend *
create_backend (void)
{
  g_autofree char *path =
    g_build_filename (g_get_user_config_dir (), "ondine", "settings.ini", NULL);

  return g_keyfile_settings_backend_new (path, "/org/ondine/Ondine/", "general");
}

GSettings *
ond_settings_new (const char *child)
{
  static GSettingsSchemaSource *source;
  static GSettingsBackend *backend;
  g_autofree char *id = g_strjoin (".", OND_APPLICATION_ID, child, NULL);
  g_autoptr (GSettingsSchema) schema = NULL;

  if (!backend) {
    source = create_schema_source ();
    backend = create_backend ();
  }

  schema = source ? g_settings_schema_source_lookup (source, id, TRUE) : NULL;

  if (!schema)
    g_error ("The settings schema %s is not installed", id);

  return g_settings_new_full (schema, backend, NULL);
}

OndRevision
ond_settings_get_revision (void)
{
  g_autoptr (GSettings) settings = ond_settings_new (NULL);

  return g_settings_get_uint (settings, "revision");
}

void
ond_settings_set_revision (OndRevision revision)
{
  g_autoptr (GSettings) settings = ond_settings_new (NULL);

  g_settings_set_uint (settings, "revision", revision);
}

const char *
ond_revision_get_label (OndRevision revision)
{
  return revision == OND_REVISION_1 ? _ ("Egg until October 2025") : _ ("Egg since November 2025");
}
