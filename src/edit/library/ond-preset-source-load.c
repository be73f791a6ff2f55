/* ond-preset-source-load.c: finds the instruments and sounds in a file or a folder. */

#include "codecs/eau-text/ond-eau-text.h"
#include "convert/bank/ond-bank.h"
#include "convert/midi/ond-midi-import.h"
#include "convert/ond-format.h"
#include "edit/library/ond-preset-source.h"
#include "edit/library/ond-user-bank.h"
#include "edit/ond-song-channels.h"
#include "model/ond-key.h"
#include "runtime/ond-file.h"

#include <glib/gi18n.h>
#include <string.h>

#define FILE_ATTRIBUTES                                                                            \
  G_FILE_ATTRIBUTE_STANDARD_NAME "," G_FILE_ATTRIBUTE_STANDARD_TYPE                                \
                                 "," G_FILE_ATTRIBUTE_STANDARD_IS_SYMLINK

enum {
  HEAD_SIZE = 1024 /* Enough bytes to detect a file's format. */
};

typedef struct {
  OndPresetSource *source;
  GCancellable *cancellable;
  GHashTable *songs; /* Maps each stem to the first song found with it. */
  guint n_files;
  gboolean is_truncated;
} Scan;

/* "12-splash.mid" gives "splash": Egg's files start with the number of their resource. */
static char *
dup_stem (const char *name)
{
  const size_t n_digits = strspn (name, "0123456789");
  char *stem = g_strdup (name);
  char *dot = strrchr (stem, '.');

  if (dot && dot > stem && ond_format_for_file_name (stem))
    *dot = '\0';

  if (n_digits > 0 && stem[n_digits] == '-' && stem[n_digits + 1])
    memmove (stem, stem + n_digits + 1, strlen (stem + n_digits));

  return stem;
}

static char *
dup_display_name (GFile *file)
{
  g_autofree char *base = g_file_get_basename (file);

  return g_filename_display_name (base);
}

/* Whether the file defines instruments. Plain MIDI would only get the built-in ones. */
static gboolean
has_instruments (GBytes *bytes, const OndFormat *format)
{
  g_autoptr (OndMidiImport) import =
    format == &ond_format_midi ? ond_midi_import_new (bytes, NULL) : NULL;

  return !format->holds_aaf && (!import || ond_midi_import_is_for_egg (import));
}

/* A file of a kind that has no instruments gives a blank song. */
static OndSong *
read_song (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) bytes = ond_file_load_bytes (file, cancellable, error);
  const OndFormat *format = bytes ? ond_format_for_content (bytes, NULL) : NULL;
  g_autofree char *name = ond_file_dup_name (file);
  g_autoptr (OndContent) content = NULL;

  if (!bytes)
    return NULL;

  if (format && !has_instruments (bytes, format))
    return ond_song_new (OND_REVISION_1);

  content = ond_format_read_any (bytes, name, NULL, NULL, NULL, error);

  return content ? ond_song_ref (content->song) : NULL;
}

/* Egg takes any file in a folder called "sound" as a sound, and cuts it off if it is long. */
static gboolean
is_sound (const OndSong *song, GFile *file)
{
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autofree char *folder_name = folder ? g_file_get_basename (folder) : NULL;

  if (ond_song_count_events (song, OND_LANE_NOTES) == 0 || ond_song_is_bank (song))
    return FALSE;

  return g_strcmp0 (folder_name, "sound") == 0 ||
         (g_strcmp0 (folder_name, "song") != 0 &&
          ond_song_get_length (song) <= OND_MAX_SOUND_LENGTH);
}

static void
add_sound (OndPresetSource *self, const OndSong *song, GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file);
  g_autofree char *name = dup_display_name (file);
  g_autofree char *stem = dup_stem (name);
  g_autoptr (OndDrum) drum = ond_drum_new (OND_MIDDLE_C, song);
  const OndPresetLabel label = { uri, stem, _ ("Sounds"), name };

  g_ptr_array_add (self->presets, ond_preset_new_for_drum (drum, OND_PRESET_SOUND, &label));
}

static void
add_instruments (OndPresetSource *self, const OndSong *song, GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file);
  g_autofree char *name = dup_display_name (file);
  g_autofree char *stem = dup_stem (name);
  const gboolean is_bank = ond_song_is_bank (song) && song->channels->len > 1;

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];
    g_autofree char *id = g_strdup_printf ("%s#%u", uri, channel->id);
    /* Translators: an instrument that has no name. %s is its song, and %u its channel there. */
    g_autofree char *fallback_title = g_strdup_printf (_ ("%s, channel %u"), stem, channel->id);
    g_autofree char *english = g_strdup_printf ("%s, channel %u", stem, channel->id);
    OndPresetLabel label = { id, channel->name ? channel->name : fallback_title,
                             ond_channel_get_drums (channel) ? _ ("Kits") : _ ("Instruments"),
                             name };
    OndPreset *preset;

    if (is_bank)
      label.category = ond_bank_get_category_name (ond_bank_get_category (channel->id));

    preset = ond_preset_source_add_channel (self, channel, is_bank ? channel->id : -1, &label);

    if (preset)
      ond_name_set (&preset->name, english);

    if (preset && ond_user_bank_owns (file, song))
      preset->user_bank_file = g_object_ref (file);
  }
}

/* Whether the name or the first bytes of @file show an Egg format. Most files of a game are
 * pictures and code. Prose can resemble EAU-Text, so that also needs its extension or none. */
static gboolean
is_egg_file (GFile *file, const char *name, GCancellable *cancellable)
{
  const OndFormat *format = ond_format_for_file_name (name);
  g_autoptr (GFileInputStream) stream = NULL;
  g_autoptr (GBytes) head = NULL;

  if (format)
    return !format->holds_aaf;

  stream = g_file_read (file, cancellable, NULL);
  head = stream ? g_input_stream_read_bytes (G_INPUT_STREAM (stream), HEAD_SIZE, cancellable, NULL)
                : NULL;
  format = head ? ond_format_for_content (head, NULL) : NULL;

  return format == &ond_format_eau || format == &ond_format_midi ||
         (format == &ond_format_eau_text && !strchr (name, '.'));
}

/* Whether @song was already found. A game's build output holds a copy of each file. */
static gboolean
is_copy (Scan *scan, const OndSong *song, GFile *file)
{
  g_autofree char *name = dup_display_name (file);
  g_autofree char *stem = dup_stem (name);
  const OndSong *first = g_hash_table_lookup (scan->songs, stem);

  if (!first)
    g_hash_table_insert (scan->songs, g_steal_pointer (&stem), ond_song_ref (song));

  return first && ond_song_equal (first, song) && !ond_user_bank_owns (file, song);
}

static void
report_error (Scan *scan, const GError *error)
{
  g_autofree char *message = g_utf8_make_valid (error->message, -1);

  ond_report_add (scan->source->report, OND_REPORT_DROPPED, 1, "%s", message);
}

static void
visit_file (Scan *scan, GFile *file)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (OndSong) song = read_song (file, scan->cancellable, &error);

  if (!song)
    report_error (scan, error);
  else if (!is_copy (scan, song, file))
    (is_sound (song, file) ? add_sound : add_instruments) (scan->source, song, file);
}

static gint
compare_infos (gconstpointer a, gconstpointer b)
{
  return strcmp (g_object_get_data (*(GObject *const *) a, "key"),
                 g_object_get_data (*(GObject *const *) b, "key"));
}

/* Returns the GFileInfo of each file that is not hidden, in a file manager's order. */
static GPtrArray *
list_folder (Scan *scan, GFile *folder, GError **error)
{
  g_autoptr (GPtrArray) infos = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GFileEnumerator) children = g_file_enumerate_children (
    folder, FILE_ATTRIBUTES, G_FILE_QUERY_INFO_NONE, scan->cancellable, error);
  GFileInfo *info = NULL;

  do {
    g_autofree char *name = NULL;

    if (!children || !g_file_enumerator_iterate (children, &info, NULL, scan->cancellable, error))
      return NULL;

    if (!info || *g_file_info_get_name (info) == '.')
      continue;

    name = g_filename_display_name (g_file_info_get_name (info));
    g_object_set_data_full (G_OBJECT (info), "key", g_utf8_collate_key_for_filename (name, -1),
                            g_free);
    g_ptr_array_add (infos, g_object_ref (info));
  } while (info && ++scan->n_files < OND_PRESET_SOURCE_MAX_FILES);

  scan->is_truncated |= info != NULL;
  g_ptr_array_sort (infos, compare_infos);

  return g_steal_pointer (&infos);
}

/* Links to folders are not followed, as they may form a cycle. */
static gboolean
visit_folder (Scan *scan, GFile *folder, guint depth, GError **error)
{
  g_autoptr (GPtrArray) infos = list_folder (scan, folder, error);

  for (guint i = 0; infos && i < infos->len && !g_cancellable_is_cancelled (scan->cancellable);
       i++) {
    GFileInfo *info = infos->pdata[i];
    const GFileType type = g_file_info_get_file_type (info);
    g_autoptr (GFile) child = g_file_get_child (folder, g_file_info_get_name (info));
    g_autoptr (GError) cause = NULL;

    if (scan->source->presets->len >= OND_PRESET_SOURCE_MAX_PRESETS) {
      scan->is_truncated = TRUE;
    } else if (type == G_FILE_TYPE_REGULAR) {
      if (is_egg_file (child, g_file_info_get_name (info), scan->cancellable))
        visit_file (scan, child);
    } else if (type == G_FILE_TYPE_DIRECTORY && !g_file_info_get_is_symlink (info)) {
      if (depth >= OND_PRESET_SOURCE_MAX_DEPTH || scan->n_files >= OND_PRESET_SOURCE_MAX_FILES)
        scan->is_truncated = TRUE;
      else if (!visit_folder (scan, child, depth + 1, &cause))
        report_error (scan, cause);
    }
  }

  return infos != NULL;
}

gboolean
ond_preset_source_add_folder (OndPresetSource *self,
                              GFile *folder,
                              GCancellable *cancellable,
                              GError **error)
{
  g_autoptr (GHashTable) songs =
    g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) ond_song_unref);
  Scan scan = { self, cancellable, songs };

  if (!visit_folder (&scan, folder, 0, error))
    return FALSE;

  ond_report_add (self->report, OND_REPORT_DROPPED, scan.is_truncated,
                  _ ("The folder is too large to search in full. Open a folder inside it."));

  return !g_cancellable_set_error_if_cancelled (cancellable, error);
}

void
ond_preset_source_add_song (OndPresetSource *self,
                            const OndSong *song,
                            GFile *file,
                            gboolean as_sound)
{
  if (as_sound && ond_song_count_events (song, OND_LANE_NOTES) > 0)
    add_sound (self, song, file);

  add_instruments (self, song, file);
}

/* A sound that is opened by itself also gives the instruments that it is made of. */
static gboolean
add_file (OndPresetSource *self, GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (OndSong) song = read_song (file, cancellable, error);

  if (song)
    ond_preset_source_add_song (self, song, file, is_sound (song, file));

  return song != NULL;
}

OndPresetSource *
ond_preset_source_load (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (OndPresetSource) self = ond_preset_source_new (NULL, file);
  g_autofree char *name = ond_file_dup_name (file);
  const gboolean is_folder =
    g_file_query_file_type (file, G_FILE_QUERY_INFO_NONE, cancellable) == G_FILE_TYPE_DIRECTORY;

  if (!(is_folder ? ond_preset_source_add_folder : add_file) (self, file, cancellable, error))
    return NULL;

  if (self->presets->len > 0)
    return g_steal_pointer (&self);

  if (ond_report_get_length (self->report) > 0)
    g_set_error_literal (error, OND_ERROR, OND_ERROR_DAMAGED,
                         ond_report_get (self->report, 0)->message);
  else
    g_set_error (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
                 is_folder ? _ ("%s: this folder holds no Egg instruments or sounds")
                           : _ ("%s: this file holds no Egg instruments or sounds"),
                 name);

  return NULL;
}
