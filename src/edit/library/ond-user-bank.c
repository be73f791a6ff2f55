#include "edit/library/ond-user-bank.h"

#include "convert/ond-original.h"
#include "runtime/ond-file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <string.h>

enum {
  /* The first id that events cannot address, where EAU 2 allows even an unknown mode. */
  CHANNEL_ID = OND_N_TRACKS,
  MAX_STEM_LENGTH = 40,
};

static GFile *
dup_folder (void)
{
  return g_file_new_build_filename (g_get_user_data_dir (), "ondine", "bank", NULL);
}

static gint
compare_titles (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate ((*(OndPreset *const *) a)->title, (*(OndPreset *const *) b)->title);
}

OndPresetSource *
ond_user_bank_new_empty (void)
{
  g_autoptr (GFile) folder = dup_folder ();

  return ond_preset_source_new (_ ("My Bank"), folder);
}

OndPresetSource *
ond_user_bank_load (GCancellable *cancellable)
{
  g_autoptr (GError) error = NULL;
  OndPresetSource *source = ond_user_bank_new_empty ();

  if (!ond_preset_source_add_folder (source, source->file, cancellable, &error) &&
      !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
    ond_report_add (source->report, OND_REPORT_DROPPED, 1, "%s", error->message);

  /* Renaming a preset does not rename its file, so do not show the file's name. */
  for (guint i = 0; i < source->presets->len; i++) {
    OndPreset *preset = source->presets->pdata[i];

    if (preset->user_bank_file)
      ond_name_set (&preset->origin, source->title);
  }

  g_ptr_array_sort (source->presets, compare_titles);

  return source;
}

gboolean
ond_user_bank_owns (GFile *file, const OndSong *song)
{
  g_autoptr (GFile) folder = dup_folder ();

  return g_file_has_parent (file, folder) && song->channels->len == 1 &&
         ond_song_get_channel (song, CHANNEL_ID) &&
         ond_song_count_events (song, OND_LANE_NOTES) == 0;
}

static gboolean
save (GFile *file,
      const OndSong *base,
      const OndChannel *channel,
      const char *name,
      OndReport *report,
      GError **error)
{
  g_autoptr (OndChannel) named = ond_channel_copy (channel);
  g_autoptr (OndSong) song =
    base ? ond_song_copy (base) : ond_song_new (channel->mode->type->revision);
  g_autoptr (OndContent) content = NULL;

  named->id = CHANNEL_ID;
  ond_name_set (&named->name, name);
  ond_song_set_channel (song, named);
  content = ond_content_new_for_song (song);

  return ond_file_save (file, content, &ond_format_eau, NULL, report, error);
}

/* Reduces @name to ASCII letters, digits and dashes, which any file system accepts. */
static char *
dup_stem (const char *name)
{
  g_autofree char *ascii = g_str_to_ascii (name, "C");
  g_autoptr (GString) stem = g_string_new (NULL);

  for (const char *p = ascii; *p && stem->len < MAX_STEM_LENGTH; p++) {
    if (!g_ascii_isalnum (*p))
      continue;

    if (stem->len > 0 && !g_ascii_isalnum (p[-1]))
      g_string_append_c (stem, '-');

    g_string_append_c (stem, g_ascii_tolower (*p));
  }

  return g_strdup (stem->len > 0 ? stem->str : "instrument");
}

/* Creates an empty file, which reserves its name atomically against other processes. */
static GFile *
create_unique_file (const char *name, GError **error)
{
  g_autoptr (GFile) folder = dup_folder ();
  g_autofree char *stem = dup_stem (name);

  if (g_mkdir_with_parents (g_file_peek_path (folder), 0700) != 0) {
    const int code = errno;
    g_autofree char *folder_name = ond_file_dup_name (folder);

    g_set_error (error, G_IO_ERROR, (int) g_io_error_from_errno (code),
                 _ ("%s: could not be written: %s"), folder_name, g_strerror (code));
    return NULL;
  }

  for (guint n = 1;; n++) {
    g_autofree char *base =
      n > 1 ? g_strdup_printf ("%s-%u.eau", stem, n) : g_strconcat (stem, ".eau", NULL);
    g_autoptr (GFile) file = g_file_get_child (folder, base);
    g_autoptr (GError) cause = NULL;
    g_autoptr (GFileOutputStream) stream = g_file_create (file, G_FILE_CREATE_NONE, NULL, &cause);

    if (stream)
      return g_steal_pointer (&file);

    if (!g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_EXISTS)) {
      g_propagate_error (error, g_steal_pointer (&cause));
      return NULL;
    }
  }
}

gboolean
ond_user_bank_add (const OndChannel *channel, const char *name, OndReport *report, GError **error)
{
  g_autoptr (GFile) file = create_unique_file (name, error);

  if (!file)
    return FALSE;

  if (save (file, NULL, channel, name, report, error))
    return TRUE;

  g_file_delete (file, NULL, NULL);

  return FALSE;
}

static OndSong *
load_saved (GFile *file, GError **error)
{
  const OndFormat *format = NULL;
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndContent) content = ond_file_load (file, NULL, &format, report, error);
  g_autofree char *name = ond_file_dup_name (file);

  if (!content)
    return NULL;

  if (format == &ond_format_eau && ond_report_count (report, OND_REPORT_DROPPED) == 0 &&
      ond_user_bank_owns (file, content->song))
    return ond_song_ref (content->song);

  g_set_error (
    error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
    _ ("%s: this file holds something other than one saved instrument, so it was left alone"),
    name);

  return NULL;
}

gboolean
ond_user_bank_replace (GFile *file,
                       const OndChannel *channel,
                       const char *name,
                       OndReport *report,
                       GError **error)
{
  g_autoptr (OndSong) old = load_saved (file, error);

  return old && save (file, NULL, channel, name, report, error);
}

gboolean
ond_user_bank_rename (GFile *file, const char *name, GError **error)
{
  g_autoptr (OndSong) old = load_saved (file, error);

  return old && save (file, old, ond_song_get_channel (old, CHANNEL_ID), name, NULL, error);
}

gboolean
ond_user_bank_remove (GFile *file, GError **error)
{
  g_autoptr (OndSong) old = load_saved (file, error);

  return old && g_file_delete (file, NULL, error);
}
