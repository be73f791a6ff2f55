#include "game/ond-conventions.h"

#include "codecs/smf/ond-smf.h"
#include "convert/midi/ond-midi-import.h"

#include <string.h>

enum {
  REVISION_END = 6 /* Binary EAU shows its revision in the two bytes after its signature. */
};

/* These keep the search for a revision quick. */
enum {
  MAX_MIDI_FILES = 24,
  MAX_MIDI_SIZE = 256 * 1024,
  MAX_NEIGHBORS = 200,
};

typedef struct {
  guint counts[OND_REVISION_2 + 1]; /* By revision. */
  guint n_midi_files;
} Votes;

OndRevision
ond_bytes_find_revision (GBytes *bytes)
{
  g_autoptr (OndMidiImport) import = NULL;

  if (ond_eau_recognize (bytes))
    return g_bytes_get_size (bytes) >= REVISION_END ? ond_eau_get_revision (bytes) : 0;

  import = ond_smf_recognize (bytes) ? ond_midi_import_new (bytes, NULL) : NULL;

  return import ? ond_midi_import_get_revision (import) : 0;
}

static void
vote (Votes *votes, GFile *file, guint64 size)
{
  g_autoptr (GBytes) bytes = ond_file_load_head (file);

  if (bytes && ond_smf_recognize (bytes)) {
    g_clear_pointer (&bytes, g_bytes_unref);

    if (size <= MAX_MIDI_SIZE && votes->n_midi_files++ < MAX_MIDI_FILES)
      bytes = ond_file_load_bytes (file, NULL, NULL);
  }

  if (bytes)
    votes->counts[ond_bytes_find_revision (bytes)]++;
}

static OndRevision
get_winner (const Votes *votes)
{
  if (votes->counts[OND_REVISION_1] > votes->counts[OND_REVISION_2])
    return OND_REVISION_1;

  return votes->counts[OND_REVISION_2] > 0 ? OND_REVISION_2 : 0;
}

OndRevision
ond_game_find_revision (const OndGame *game)
{
  Votes votes = { 0 };

  for (guint i = 0; i < game->items->len; i++) {
    const OndGameItem *item = game->items->pdata[i];

    if (item->bytes)
      votes.counts[ond_bytes_find_revision (item->bytes)]++;
    else
      vote (&votes, item->file, item->size);
  }

  return get_winner (&votes);
}

static OndRevision
find_revision_of_neighbors (GFile *file)
{
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autoptr (GFileEnumerator) children =
    folder ? g_file_enumerate_children (folder, "standard::name,standard::type,standard::size",
                                        G_FILE_QUERY_INFO_NONE, NULL, NULL)
           : NULL;
  Votes votes = { 0 };
  guint n_neighbors = 0;
  GFileInfo *info;
  GFile *child;

  while (children && n_neighbors < MAX_NEIGHBORS &&
         g_file_enumerator_iterate (children, &info, &child, NULL, NULL) && info) {
    const char *name = g_file_info_get_name (info);

    if (g_file_info_get_file_type (info) == G_FILE_TYPE_REGULAR &&
        g_file_info_get_size (info) > 0 && !g_file_equal (child, file) &&
        (!strchr (name, '.') || ond_format_for_file_name (name))) {
      vote (&votes, child, (guint64) g_file_info_get_size (info));
      n_neighbors++;
    }
  }

  return get_winner (&votes);
}

OndRevision
ond_file_find_surrounding_revision (GFile *file)
{
  g_autoptr (OndGame) game = ond_game_open_around (file, NULL);

  return game ? ond_game_find_revision (game) : find_revision_of_neighbors (file);
}

const OndFormat *
ond_game_find_usual_format (const OndGame *game, OndItemType type)
{
  gint midi_lead = 0;

  for (guint i = 0; i < game->items->len; i++) {
    const OndGameItem *item = game->items->pdata[i];
    const OndFormat *format = ond_format_for_file_name (item->file_name);

    if (item->type == type && format)
      midi_lead += (format == &ond_format_midi) - (format == &ond_format_eau);
    else if (item->type == type && type == OND_ITEM_SOUND)
      midi_lead--;
  }

  if (midi_lead == 0)
    return type == OND_ITEM_SONG ? &ond_format_midi : &ond_format_eau;

  return midi_lead > 0 ? &ond_format_midi : &ond_format_eau;
}

guint
ond_game_get_next_id (const OndGame *game, OndItemType type)
{
  guint highest = 0;
  guint lowest_free = 1;
  guint next;

  for (guint i = 0; i < game->items->len; i++) {
    const OndGameItem *item = game->items->pdata[i];

    if (item->type == type && g_ascii_isdigit (*item->file_name))
      highest = item->id;

    if (item->type == type && item->id == lowest_free)
      lowest_free++;
  }

  for (next = highest + 1; ond_game_find_id (game, type, next);)
    next++;

  if (next <= OND_MAX_ITEM_ID)
    return next;

  return lowest_free <= OND_MAX_ITEM_ID ? lowest_free : 0;
}

/* Leaves out the id and the extension, if @wish is a file name. */
static char *
make_name (const char *wish)
{
  g_autofree char *stem = g_strdup (wish);
  g_auto (OndItemName) parsed = { 0 };

  if (ond_format_for_file_name (stem))
    *strrchr (stem, '.') = '\0';

  if (ond_item_name_parse (&parsed, stem) && parsed.name)
    return ond_item_name_make_identifier (parsed.name);

  return stem[strspn (stem, G_CSET_DIGITS)] ? ond_item_name_make_identifier (stem) : NULL;
}

char *
ond_game_suggest_file_name (const OndGame *game,
                            OndItemType type,
                            const char *wish,
                            const OndFormat *format)
{
  g_autofree char *stem = wish ? make_name (wish) : NULL;
  g_auto (OndItemName) name = { .id = ond_game_get_next_id (game, type), .name = g_strdup (stem) };

  for (guint n = 2; stem && ond_game_find_name (game, type, name.name); n++) {
    g_free (name.name);
    name.name = g_strdup_printf ("%s_%u", stem, n);
  }

  if (!format)
    format = ond_game_find_usual_format (game, type);

  if (type == OND_ITEM_SONG || format != &ond_format_eau)
    name.extension = g_strdup (format->extensions[0]);

  return ond_item_name_format (&name);
}
