#include "export/ond-stems.h"

#include <string.h>

enum {
  MAX_FILE_NAME_SIZE = 255,
  MAX_LABEL_SIZE = 64,
};

static void
clear_stem (gpointer data)
{
  g_object_unref (((OndStem *) data)->file);
}

/* Keeps letters and digits of any script, and puts one hyphen before each run
 * of them. That is safe on every file system and in every shell. */
static void
append_label (GString *out, const char *name, gsize max_size)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  const gsize limit = out->len + max_size;
  gboolean is_in_word = FALSE;

  for (const char *c = valid; *c; c = g_utf8_next_char (c)) {
    const gunichar character = g_utf8_get_char (c);
    const gboolean is_allowed = g_unichar_isalnum (character) || character == '_' ||
                                (is_in_word && g_unichar_ismark (character));

    if (is_allowed && out->len + !is_in_word + (gsize) (g_utf8_next_char (c) - c) > limit)
      return;

    if (is_allowed && !is_in_word)
      g_string_append_c (out, '-');

    if (is_allowed)
      g_string_append_unichar (out, character);

    is_in_word = is_allowed;
  }
}

static void
add_stem (GArray *stems, GFile *file, guint channel, guint number, const char *name)
{
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autofree char *base = g_file_get_basename (file);
  g_autoptr (GString) result = g_string_new (base);
  const char *dot = strrchr (base, '.');
  const char *extension = dot ? dot : "";
  OndStem stem = { .channel = (gint) channel };
  gssize room;

  g_string_truncate (result, result->len - strlen (extension));
  g_string_append_printf (result, "-%02u", number);
  room = MAX_FILE_NAME_SIZE - (gssize) (result->len + strlen (extension));
  append_label (result, name ? name : "", (gsize) CLAMP (room, 0, MAX_LABEL_SIZE));
  g_string_append (result, extension);

  stem.file = g_file_get_child (folder ? folder : file, result->str);
  g_array_append_val (stems, stem);
}

static gboolean
column_has_notes (const OndAafSong *aaf_song, guint column)
{
  guint n_cells;
  const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);

  for (guint i = 0; i < n_cells; i++) {
    if (cells[i].kind == OND_CELL_NOTE)
      return TRUE;
  }

  return FALSE;
}

GArray *
ond_stems_list_targets (const OndContent *content, GFile *file, gboolean as_stems)
{
  GArray *stems = g_array_new (FALSE, FALSE, sizeof (OndStem));

  g_array_set_clear_func (stems, clear_stem);

  if (!as_stems)
    return g_array_append_vals (stems, &(OndStem){ OND_ALL_CHANNELS, g_object_ref (file) }, 1);

  for (guint id = 0; content->song && id < OND_N_TRACKS; id++) {
    const OndChannel *channel = ond_song_get_channel (content->song, id);

    if (channel && ond_event_list_get_length (content->song->events[id][OND_LANE_NOTES]) > 0)
      add_stem (stems, file, id, id, channel->name);
  }

  /* The tracker counts its channels from 1. */
  for (guint column = 0; content->aaf_song && column < content->aaf_song->columns->len; column++) {
    if (column_has_notes (content->aaf_song, column))
      add_stem (stems, file, column, column + 1, NULL);
  }

  return stems;
}
