#include "game/ond-fader-sets.h"

#include "model/ond-error.h"
#include "runtime/ond-file.h"

#include <glib/gi18n.h>

#define HEADER_GROUP "Fader Sets"
#define SET_PREFIX "Set "
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

enum {
  VERSION = 1,
  MAX_FILE_MB = 1,
  MAX_FILE_SIZE = MAX_FILE_MB * 1000 * 1000,
  FOLDER_MODE = 0700,
};

/* The file, and the sets in it that belong to one song. */
typedef struct {
  GFile *file;
  GKeyFile *keys;
  GPtrArray *sets;
  GPtrArray *groups; /* The name of the group that holds each set. */
} Store;

static void
store_clear (Store *self)
{
  g_object_unref (self->file);
  g_key_file_unref (self->keys);
  g_ptr_array_unref (self->sets);
  g_ptr_array_unref (self->groups);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Store, store_clear)

static void
free_set (gpointer data)
{
  OndFaderSet *set = data;

  g_free (set->name);
  g_free (set);
}

GFile *
ond_fader_sets_dup_file (const OndGame *game)
{
  g_autofree char *uri = g_file_get_uri (game->root);
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, uri, -1);
  g_autofree char *name = g_strconcat (hash, ".ini", NULL);

  return g_file_new_build_filename (g_get_user_data_dir (), "ondine", "fader-sets", name, NULL);
}

static char *
dup_fader_key (guint strip, OndFaderKind kind)
{
  const char *word = kind == OND_FADER_TRIM ? "trim" : "pan";

  return strip == OND_STRIP_SONG ? g_strdup (word) : g_strdup_printf ("%s-%u", word, strip);
}

static gboolean
read_number (GKeyFile *keys,
             const char *group,
             const char *key,
             guint minimum,
             guint maximum,
             guint64 *number,
             GError **error)
{
  g_autofree char *text = g_key_file_get_value (keys, group, key, error);

  if (text && g_ascii_string_to_unsigned (g_strstrip (text), 10, minimum, maximum, number, error))
    return TRUE;

  g_prefix_error (error, "[%s] %s: ", group, key);

  return FALSE;
}

static gboolean
read_faders (GKeyFile *keys, const char *group, OndFaders *faders, GError **error)
{
  for (guint strip = 0; strip < OND_N_STRIPS; strip++) {
    for (OndFaderKind kind = 0; kind < OND_N_FADER_KINDS; kind++) {
      g_autofree char *key = dup_fader_key (strip, kind);
      guint64 value;

      if (!g_key_file_has_key (keys, group, key, NULL))
        continue;

      if (!read_number (keys, group, key, 0, G_MAXUINT8, &value, error))
        return FALSE;

      faders->strips[strip][kind] = (OndFader){ TRUE, (guint8) value };
    }
  }

  return TRUE;
}

/* A set follows its song through a new id or a new name, though not through both. */
static guint
find_song_id (const OndGame *game, guint id, const char *name)
{
  const OndGameItem *by_id = ond_game_find_id (game, OND_ITEM_SONG, id);
  const OndGameItem *by_name = name ? ond_game_find_name (game, OND_ITEM_SONG, name) : NULL;

  return !by_name || (by_id && g_strcmp0 (by_id->name, name) == 0) ? id : by_name->id;
}

static gboolean
read_set (Store *self,
          const char *group,
          const OndGame *game,
          const OndGameItem *song,
          GError **error)
{
  g_autofree char *song_name = g_key_file_get_string (self->keys, group, "song-name", NULL);
  g_autoptr (GError) name_error = NULL;
  g_autofree char *name = g_key_file_get_string (self->keys, group, "name", &name_error);
  OndFaderSet set = { 0 };
  guint64 id;

  /* With a bad escape, GLib returns both a string and an error. */
  if (name_error) {
    g_propagate_prefixed_error (error, g_steal_pointer (&name_error), "[%s] name: ", group);
    return FALSE;
  }

  if (!read_number (self->keys, group, "song", 1, OND_MAX_ITEM_ID, &id, error) ||
      !read_faders (self->keys, group, &set.faders, error))
    return FALSE;

  if (find_song_id (game, (guint) id, song_name) == song->id) {
    set.name = g_steal_pointer (&name);
    g_ptr_array_add (self->sets, g_memdup2 (&set, sizeof set));
    g_ptr_array_add (self->groups, g_strdup (group));
  }

  return TRUE;
}

static gboolean
check_size (gsize size, GError **error)
{
  if (size > MAX_FILE_SIZE)
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("The fader sets are past the limit of %d MB"), MAX_FILE_MB);

  return size <= MAX_FILE_SIZE;
}

static gboolean
parse (Store *self, GBytes *bytes, const OndGame *game, const OndGameItem *song, GError **error)
{
  gsize size;
  const char *text = g_bytes_get_data (bytes, &size);
  const gsize mark_size = strlen (BYTE_ORDER_MARK);
  const gsize start =
    size >= mark_size && memcmp (text, BYTE_ORDER_MARK, mark_size) == 0 ? mark_size : 0;
  g_auto (GStrv) groups = NULL;
  const char *end;
  guint64 version;

  if (size == 0)
    return TRUE;

  if (!check_size (size, error))
    return FALSE;

  if (!g_utf8_validate_len (text, size, &end)) {
    g_set_error (error, OND_ERROR, OND_ERROR_DAMAGED, _ ("Byte %u is not UTF-8 text"),
                 (guint) (end - text));
    return FALSE;
  }

  if (!g_key_file_load_from_data (self->keys, text + start, size - start,
                                  G_KEY_FILE_KEEP_COMMENTS | G_KEY_FILE_KEEP_TRANSLATIONS, error) ||
      !read_number (self->keys, HEADER_GROUP, "version", VERSION, VERSION, &version, error))
    return FALSE;

  groups = g_key_file_get_groups (self->keys, NULL);

  for (guint i = 0; groups[i]; i++) {
    if (g_str_has_prefix (groups[i], SET_PREFIX) && !read_set (self, groups[i], game, song, error))
      return FALSE;
  }

  return TRUE;
}

static gboolean
prefix_with_file (const Store *self, GError **error)
{
  g_autofree char *name = ond_file_dup_name (self->file);

  g_prefix_error (error, "%s: ", name);

  return FALSE;
}

/* @self must be cleared even if this fails. */
static gboolean
store_init (Store *self, const OndGame *game, const OndGameItem *song, GError **error)
{
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GError) load_error = NULL;

  *self =
    (Store){ ond_fader_sets_dup_file (game), g_key_file_new (),
             g_ptr_array_new_with_free_func (free_set), g_ptr_array_new_with_free_func (g_free) };
  bytes = ond_file_load_bytes (self->file, NULL, &load_error);

  if (bytes)
    return parse (self, bytes, game, song, error) || prefix_with_file (self, error);

  if (g_error_matches (load_error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
    return TRUE;

  g_propagate_error (error, g_steal_pointer (&load_error));

  return FALSE;
}

GPtrArray *
ond_fader_sets_load (const OndGame *game, const OndGameItem *song, GError **error)
{
  g_auto (Store) store = { 0 };

  return store_init (&store, game, song, error) ? g_ptr_array_ref (store.sets) : NULL;
}

/* Returns the group of the set called @name, or else one that is not in use. */
static char *
dup_group (const Store *self, const char *name)
{
  for (guint i = 0; i < self->sets->len; i++) {
    const OndFaderSet *set = self->sets->pdata[i];

    if (g_str_equal (set->name, name))
      return g_strdup (self->groups->pdata[i]);
  }

  for (guint number = 1;; number++) {
    g_autofree char *group = g_strdup_printf (SET_PREFIX "%u", number);

    if (!g_key_file_has_group (self->keys, group))
      return g_steal_pointer (&group);
  }
}

static void
write_set (GKeyFile *keys,
           const char *group,
           const OndGameItem *song,
           const char *name,
           const OndFaders *faders)
{
  g_key_file_set_string (keys, group, "name", name);
  g_key_file_set_uint64 (keys, group, "song", song->id);

  if (song->name)
    g_key_file_set_string (keys, group, "song-name", song->name);
  else
    g_key_file_remove_key (keys, group, "song-name", NULL);

  for (guint strip = 0; strip < OND_N_STRIPS; strip++) {
    for (OndFaderKind kind = 0; kind < OND_N_FADER_KINDS; kind++) {
      g_autofree char *key = dup_fader_key (strip, kind);

      if (faders->strips[strip][kind].is_set)
        g_key_file_set_integer (keys, group, key, faders->strips[strip][kind].value);
      else
        g_key_file_remove_key (keys, group, key, NULL);
    }
  }
}

static gboolean
save (const Store *self, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (g_file_peek_path (self->file));
  char *text = g_key_file_to_data (self->keys, NULL, NULL);
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));

  if (!check_size (g_bytes_get_size (bytes), error))
    return prefix_with_file (self, error);

  /* If this fails, so does the save, with an error that names the file. */
  g_mkdir_with_parents (folder, FOLDER_MODE);

  return ond_file_save_bytes (self->file, bytes, error);
}

gboolean
ond_fader_sets_store (const OndGame *game,
                      const OndGameItem *song,
                      const char *name,
                      const OndFaders *faders,
                      GError **error)
{
  g_auto (Store) store = { 0 };
  g_autofree char *uri = g_file_get_uri (game->root);
  g_autofree char *group = NULL;

  if (!store_init (&store, game, song, error))
    return FALSE;

  group = dup_group (&store, name);
  g_key_file_set_integer (store.keys, HEADER_GROUP, "version", VERSION);
  g_key_file_set_string (store.keys, HEADER_GROUP, "game", uri);

  if (faders)
    write_set (store.keys, group, song, name, faders);
  else
    g_key_file_remove_group (store.keys, group, NULL);

  return save (&store, error);
}
