#include "game/ond-game.h"

#include "codecs/rom/ond-rom.h"
#include "game/ond-c-tokens.h"

#include <glib/gi18n.h>
#include <string.h>

#define ITEM_ATTRIBUTES                                                                            \
  "standard::name,standard::type,standard::size,time::modified,time::modified-usec"

static void
clear_item (gpointer data)
{
  OndGameItem *self = data;

  g_free (self->name);
  g_free (self->file_name);
  g_free (self->label);
  g_clear_object (&self->file);
  g_clear_pointer (&self->bytes, g_bytes_unref);
}

OND_DEFINE_VALUE (OndGameItem, ond_game_item, clear_item)

static void
clear_game (gpointer data)
{
  OndGame *self = data;

  g_clear_object (&self->root);
  g_clear_object (&self->data_folder);
  g_clear_object (&self->code_folder);
  g_free (self->title);
  g_ptr_array_unref (self->items);
  g_ptr_array_unref (self->strays);
  g_ptr_array_unref (self->ignored);
  g_strfreev (self->ignore_patterns);
}

OND_DEFINE_VALUE (OndGame, ond_game, clear_game)

static OndGame *
new_game (OndGameKind kind)
{
  OndGame *self = g_atomic_rc_box_new0 (OndGame);

  self->kind = kind;
  self->items = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_game_item_unref);
  self->strays = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_game_item_unref);
  self->ignored = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_game_item_unref);

  return self;
}

static gboolean
has_child (GFile *folder, const char *path, GFileType type)
{
  g_autoptr (GFile) child = g_file_resolve_relative_path (folder, path);

  return g_file_query_file_type (child, G_FILE_QUERY_INFO_NONE, NULL) == type;
}

static gboolean
is_called (GFile *file, const char *name)
{
  g_autofree char *base = file ? g_file_get_basename (file) : NULL;

  return g_strcmp0 (base, name) == 0;
}

static gboolean
is_src_data (GFile *folder)
{
  g_autoptr (GFile) parent = g_file_get_parent (folder);

  return is_called (folder, "data") && is_called (parent, "src");
}

static guint
count_item_folders (GFile *folder)
{
  guint count = 0;

  for (OndItemType type = 0; type < OND_N_ITEM_TYPES; type++)
    count += has_child (folder, ond_item_type_get_id (type), G_FILE_TYPE_DIRECTORY) ? 1 : 0;

  return count;
}

/* Returns "" if there is no such file. */
static char *
load_text (GFile *folder, const char *path)
{
  g_autoptr (GFile) file = g_file_resolve_relative_path (folder, path);

  return ond_file_load_text (file, NULL);
}

static char *
load_title (GFile *data_folder)
{
  g_autofree char *text = load_text (data_folder, "metadata");
  g_auto (GStrv) lines = g_strsplit_set (text, "\r\n", -1);

  for (guint i = 0; lines[i]; i++) {
    g_auto (GStrv) pair = g_strsplit (lines[i], "=", 2);

    if (pair[0] && pair[1] && g_str_equal (g_strstrip (pair[0]), "title") && *g_strstrip (pair[1]))
      return g_utf8_make_valid (pair[1], -1);
  }

  return NULL;
}

static GStrv
load_ignore_patterns (GFile *code_folder)
{
  g_autofree char *text = load_text (code_folder, "game/shared_symbols.h");
  const char *at = text;
  guint line = 1;
  OndCToken previous = { 0 };
  OndCToken token;

  for (; ond_c_token_next (&token, &at, &line); previous = token) {
    if (ond_c_token_is (&previous, "EGGDEV_ignoreData") && *token.text == '"' && token.length > 2) {
      g_autofree char *list = g_strndup (token.text + 1, token.length - 2);
      GStrv patterns = g_strsplit (list, ",", -1);

      for (guint i = 0; patterns[i]; i++)
        g_strstrip (patterns[i]);

      return patterns;
    }
  }

  return NULL;
}

static gboolean
matches_any (const GStrv patterns, const char *text)
{
  /* GLib's patterns abort on anything but UTF-8, which neither code nor paths need be. */
  g_autofree char *valid_text = g_utf8_make_valid (text, -1);

  for (guint i = 0; patterns && patterns[i]; i++) {
    g_autofree char *pattern = g_utf8_make_valid (patterns[i], -1);

    if (g_pattern_match_simple (pattern, valid_text))
      return TRUE;
  }

  return FALSE;
}

gboolean
ond_game_ignores (const OndGame *self, GFile *file, gboolean *by_name_only)
{
  g_autofree char *relative = g_file_get_relative_path (self->root, file);
  g_autofree char *path = g_utf8_make_valid (relative ? relative : "", -1);
  g_autofree char *dotted = g_strconcat ("./", path, NULL);
  g_autofree char *name = ond_file_dup_basename (file);
  const gboolean by_path = matches_any (self->ignore_patterns, dotted);
  const gboolean by_name = matches_any (self->ignore_patterns, name);

  if (by_name_only)
    *by_name_only = by_name && !by_path;

  return by_path || by_name;
}

OndGameItem *
ond_game_item_new_for_file (GFile *file)
{
  OndGameItem *self = g_atomic_rc_box_new0 (OndGameItem);

  self->file_name = g_file_get_basename (file);
  self->label = ond_file_dup_name (file);
  self->file = g_object_ref (file);

  return self;
}

static gboolean
check_room (const OndGame *self, GError **error)
{
  g_autofree char *name = NULL;

  if (self->items->len + self->strays->len + self->ignored->len < OND_MAX_GAME_ITEMS)
    return TRUE;

  name = ond_file_dup_name (self->root);
  g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
               _ ("%s: the game is past the limit of %d songs and sounds"), name,
               OND_MAX_GAME_ITEMS);

  return FALSE;
}

static void
add_file (OndGame *self, OndItemType type, GFile *file, GFileInfo *info)
{
  OndGameItem *item = ond_game_item_new_for_file (file);
  g_auto (OndItemName) name = { 0 };

  ond_item_name_parse (&name, g_file_info_get_name (info));
  item->type = type;
  item->id = name.id;
  item->name = name.name ? g_filename_display_name (name.name) : NULL;
  item->size = g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_STANDARD_SIZE);
  item->modified =
    (gint64) (g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_TIME_MODIFIED) *
                G_USEC_PER_SEC +
              g_file_info_get_attribute_uint32 (info, G_FILE_ATTRIBUTE_TIME_MODIFIED_USEC));

  if (self->ignore_patterns && ond_game_ignores (self, file, NULL))
    g_ptr_array_add (self->ignored, item);
  else if (item->id == 0 || g_file_info_get_file_type (info) != G_FILE_TYPE_REGULAR)
    g_ptr_array_add (self->strays, item);
  else
    g_ptr_array_add (self->items, item);
}

static gboolean
list_folder (OndGame *self, OndItemType type, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFile) folder = ond_game_dup_folder (self, type);
  g_autoptr (GFileEnumerator) children = NULL;
  GFileInfo *info;
  GFile *file;

  if (!has_child (self->data_folder, ond_item_type_get_id (type), G_FILE_TYPE_DIRECTORY))
    return TRUE;

  children =
    g_file_enumerate_children (folder, ITEM_ATTRIBUTES, G_FILE_QUERY_INFO_NONE, cancellable, error);

  while (children && g_file_enumerator_iterate (children, &info, &file, cancellable, error)) {
    if (!info)
      return TRUE;

    if (!check_room (self, error))
      return FALSE;

    add_file (self, type, file, info);
  }

  return FALSE;
}

static gint
compare_items (gconstpointer a, gconstpointer b)
{
  const OndGameItem *first = *(const OndGameItem *const *) a;
  const OndGameItem *second = *(const OndGameItem *const *) b;

  if (first->type != second->type)
    return (gint) first->type - (gint) second->type;

  return first->id != second->id ? (gint) first->id - (gint) second->id
                                 : strcmp (first->file_name, second->file_name);
}

static OndGame *
open_data_folder (GFile *data_folder, GCancellable *cancellable, GError **error)
{
  g_autoptr (OndGame) self = new_game (OND_GAME_FOLDER);

  self->data_folder = g_object_ref (data_folder);
  self->code_folder = is_src_data (data_folder) ? g_file_get_parent (data_folder) : NULL;
  self->root =
    self->code_folder ? g_file_get_parent (self->code_folder) : g_object_ref (data_folder);
  self->ignore_patterns = self->code_folder ? load_ignore_patterns (self->code_folder) : NULL;
  self->title = load_title (data_folder);

  if (!self->title)
    self->title = ond_file_dup_basename (self->root);

  for (OndItemType type = 0; type < OND_N_ITEM_TYPES; type++) {
    if (!list_folder (self, type, cancellable, error))
      return NULL;
  }

  g_ptr_array_sort (self->items, compare_items);
  g_ptr_array_sort (self->strays, compare_items);
  g_ptr_array_sort (self->ignored, compare_items);

  return g_steal_pointer (&self);
}

static GFile *
find_data_folder (GFile *folder)
{
  if (has_child (folder, "src/data", G_FILE_TYPE_DIRECTORY))
    return g_file_resolve_relative_path (folder, "src/data");

  if (is_called (folder, "src") && has_child (folder, "data", G_FILE_TYPE_DIRECTORY))
    return g_file_get_child (folder, "data");

  if (count_item_folders (folder) > 0 || has_child (folder, "metadata", G_FILE_TYPE_REGULAR) ||
      (is_src_data (folder) && g_file_query_exists (folder, NULL)))
    return g_object_ref (folder);

  return NULL;
}

static void
add_resource (OndGame *self, const char *name, const OndRomResource *resource, GBytes *bytes)
{
  OndGameItem *item = g_atomic_rc_box_new0 (OndGameItem);

  item->type = resource->type == OND_ROM_TYPE_SONG ? OND_ITEM_SONG : OND_ITEM_SOUND;
  item->id = resource->id;
  item->file_name = g_strdup_printf ("%u", item->id);
  item->label = g_strdup_printf ("%s/%s/%u", name, ond_item_type_get_id (item->type), item->id);
  item->bytes = g_bytes_ref (bytes);
  item->size = resource->size;
  g_ptr_array_add (self->items, item);
}

static OndGame *
open_package (GFile *file, const char *name, GCancellable *cancellable, GError **error)
{
  g_autoptr (OndGame) self = new_game (OND_GAME_ROM);
  g_autoptr (GBytes) package = ond_file_load_bytes (file, cancellable, error);
  g_autoptr (GBytes) rom = NULL;
  g_autoptr (GArray) resources =
    package ? ond_package_read (package, &self->kind, &rom, error) : NULL;

  if (package && !resources)
    g_prefix_error (error, "%s: ", name);

  if (!resources)
    return NULL;

  self->root = g_object_ref (file);

  for (guint i = 0; i < resources->len; i++) {
    const OndRomResource *resource = &g_array_index (resources, OndRomResource, i);
    g_autoptr (GBytes) bytes = g_bytes_new_from_bytes (rom, resource->offset, resource->size);

    if (resource->type == OND_ROM_TYPE_METADATA && resource->id == 1) {
      self->title = ond_rom_dup_metadata (bytes, "title");
    } else if (resource->type == OND_ROM_TYPE_SONG || resource->type == OND_ROM_TYPE_SOUND) {
      if (!check_room (self, error))
        return NULL;

      add_resource (self, name, resource, bytes);
    }
  }

  if (!self->title)
    self->title = ond_file_dup_basename (file);

  return g_steal_pointer (&self);
}

gboolean
ond_game_recognize (GFile *location)
{
  const GFileType type = g_file_query_file_type (location, G_FILE_QUERY_INFO_NONE, NULL);
  /* Reading from a pipe would take the bytes away from its real reader. */
  g_autoptr (GBytes) head = type == G_FILE_TYPE_REGULAR ? ond_file_load_head (location) : NULL;

  return type == G_FILE_TYPE_DIRECTORY || (head && ond_package_recognize (head, NULL));
}

OndGame *
ond_game_open (GFile *location, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFile) data_folder = find_data_folder (location);
  g_autofree char *name = ond_file_dup_name (location);

  if (g_file_query_file_type (location, G_FILE_QUERY_INFO_NONE, NULL) != G_FILE_TYPE_DIRECTORY)
    return open_package (location, name, cancellable, error);

  if (data_folder)
    return open_data_folder (data_folder, cancellable, error);

  g_set_error (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
               _ ("%s: this folder is not an Egg game: it has no src/data, song or sound folder"),
               name);

  return NULL;
}

GFile *
ond_file_find_data_folder (GFile *file, OndItemType *type)
{
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autoptr (GFile) data_folder = folder ? g_file_get_parent (folder) : NULL;

  for (OndItemType each = 0; data_folder && each < OND_N_ITEM_TYPES; each++) {
    if (is_called (folder, ond_item_type_get_id (each)) &&
        (is_src_data (data_folder) || count_item_folders (data_folder) == OND_N_ITEM_TYPES ||
         has_child (data_folder, "metadata", G_FILE_TYPE_REGULAR))) {
      if (type)
        *type = each;

      return g_steal_pointer (&data_folder);
    }
  }

  return NULL;
}

OndGame *
ond_game_open_around (GFile *file, OndItemType *type)
{
  g_autoptr (GFile) data_folder = ond_file_find_data_folder (file, type);

  return data_folder ? open_data_folder (data_folder, NULL, NULL) : NULL;
}

GFile *
ond_game_dup_folder (const OndGame *self, OndItemType type)
{
  g_return_val_if_fail (self->data_folder, NULL);

  return g_file_get_child (self->data_folder, ond_item_type_get_id (type));
}

const OndGameItem *
ond_game_find_id (const OndGame *self, OndItemType type, guint id)
{
  for (guint i = 0; i < self->items->len; i++) {
    const OndGameItem *item = self->items->pdata[i];

    if (item->type == type && item->id == id)
      return item;
  }

  return NULL;
}

const OndGameItem *
ond_game_find_name (const OndGame *self, OndItemType type, const char *name)
{
  for (guint i = 0; i < self->items->len; i++) {
    const OndGameItem *item = self->items->pdata[i];

    if (item->type == type && item->name && g_str_equal (item->name, name))
      return item;
  }

  return NULL;
}

GBytes *
ond_game_item_load_bytes (const OndGameItem *self, GError **error)
{
  return self->bytes ? g_bytes_ref (self->bytes) : ond_file_load_bytes (self->file, NULL, error);
}

OndOriginal *
ond_game_item_read (const OndGameItem *self,
                    const OndReadOptions *options,
                    OndReport *report,
                    GError **error)
{
  g_autoptr (GBytes) bytes = ond_game_item_load_bytes (self, error);

  return bytes ? ond_original_read (bytes, self->label, options, report, error) : NULL;
}
