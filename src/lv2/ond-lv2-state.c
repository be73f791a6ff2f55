#include "lv2/ond-lv2-state.h"

#include <lv2/core/lv2_util.h>
#include <stdlib.h>
#include <string.h>

enum {
  /* New properties leave this alone. It rises only if older releases would play a state wrongly. */
  VERSION = 1
};

typedef struct {
  LV2_URID key;
  LV2_URID type;
  gconstpointer value; /* %NULL if there is none. */
  gsize size;
} Property;

/* Converts a path to or from the form in which the host keeps it. Without the host's help, or if
 * that fails, the path stays as it is. */
static char *
map_path (const char *path, gboolean is_saving, const LV2_Feature *const *features)
{
  const LV2_State_Map_Path *map = lv2_features_data (features, LV2_STATE__mapPath);
  const LV2_State_Free_Path *release = lv2_features_data (features, LV2_STATE__freePath);
  char *mapped =
    map ? (is_saving ? map->abstract_path : map->absolute_path) (map->handle, path) : NULL;
  char *copy = g_strdup (mapped && *mapped ? mapped : path);

  if (mapped && release)
    release->free_path (release->handle, mapped);
  else
    free (mapped);

  return copy;
}

LV2_State_Status
ond_lv2_state_write (const OndLv2State *self,
                     const OndLv2Uris *uris,
                     LV2_State_Store_Function store,
                     LV2_State_Handle handle,
                     const LV2_Feature *const *features)
{
  GBytes *bytes = self->source.instruments;
  g_autofree char *path = self->source.path ? map_path (self->source.path, TRUE, features) : NULL;
  const gint32 version = VERSION;
  const gint32 revision = self->source.revision;
  const Property properties[] = {
    { uris->version, uris->atom_int, &version, sizeof version },
    { uris->revision, uris->atom_int, &revision, sizeof revision },
    { uris->programs, uris->atom_chunk, self->programs, sizeof self->programs },
    { uris->instruments, uris->atom_chunk, bytes ? g_bytes_get_data (bytes, NULL) : NULL,
      ond_bytes_get_size0 (bytes) },
    { uris->file, uris->atom_path, path, path ? strlen (path) + 1 : 0 },
  };
  LV2_State_Status status = LV2_STATE_SUCCESS;

  for (guint i = 0; i < G_N_ELEMENTS (properties) && status == LV2_STATE_SUCCESS; i++) {
    const Property *property = &properties[i];

    if (property->value)
      status = store (handle, property->key, property->value, property->size, property->type,
                      LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE);
  }

  return status;
}

static Property
get_property (LV2_State_Retrieve_Function retrieve,
              LV2_State_Handle handle,
              LV2_URID key,
              LV2_URID type)
{
  Property found = { key };
  guint32 flags;

  found.value = retrieve (handle, key, &found.size, &found.type, &flags);

  return found.value && found.type == type ? found : (Property){ key, type };
}

/* Returns 0 if there is no number. */
static gint32
get_int (Property property)
{
  gint32 number = 0;

  if (property.value && property.size == sizeof number)
    memcpy (&number, property.value, sizeof number);

  return number;
}

gboolean
ond_lv2_state_read (OndLv2State *self,
                    const OndLv2Uris *uris,
                    LV2_State_Retrieve_Function retrieve,
                    LV2_State_Handle handle,
                    const LV2_Feature *const *features)
{
  Property property = get_property (retrieve, handle, uris->version, uris->atom_int);

  if (get_int (property) > VERSION)
    return FALSE;

  *self = (OndLv2State){ 0 };
  property = get_property (retrieve, handle, uris->revision, uris->atom_int);
  self->source.revision = get_int (property) == OND_REVISION_2 ? OND_REVISION_2 : OND_REVISION_1;

  property = get_property (retrieve, handle, uris->programs, uris->atom_chunk);

  if (property.value)
    memcpy (self->programs, property.value, MIN (property.size, sizeof self->programs));

  property = get_property (retrieve, handle, uris->instruments, uris->atom_chunk);

  if (property.value)
    self->source.instruments = g_bytes_new (property.value, property.size);

  property = get_property (retrieve, handle, uris->file, uris->atom_path);

  if (property.value) {
    g_autofree char *stored = g_strndup (property.value, property.size);

    self->source.path = *stored ? map_path (stored, FALSE, features) : NULL;
  }

  return TRUE;
}
