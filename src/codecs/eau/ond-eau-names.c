/* The names of channels and drums, which a file stores separately from their headers. */

#include "codecs/eau/ond-eau-parts.h"

#include "codecs/ond-encoding.h"

#include <glib/gi18n.h>
#include <string.h>

/* Returns the key that marks an entry as the name of a channel rather than of a drum. */
static guint8
get_channel_key (OndRevision revision)
{
  return revision == OND_REVISION_1 ? 0x00 : 0xff;
}

/* Returns %FALSE if there is no such channel or drum. Of two names, the first is used. */
static gboolean
apply_name (OndSong *song, guint8 id, guint8 key, const char *name)
{
  const OndChannel *old = ond_song_get_channel (song, id);
  const OndDrum *old_drum = old ? ond_channel_get_drum (old, key) : NULL;
  g_autoptr (OndChannel) channel = old ? ond_channel_copy (old) : NULL;
  g_autoptr (OndDrum) drum = NULL;

  if (channel && key == get_channel_key (song->revision)) {
    if (!channel->name)
      ond_name_set (&channel->name, name);
  } else if (old_drum) {
    drum = ond_drum_copy (old_drum);

    if (!drum->name)
      ond_name_set (&drum->name, name);

    ond_channel_set_drum (channel, drum);
  } else {
    return FALSE;
  }

  ond_song_set_channel (song, channel);

  return TRUE;
}

gboolean
ond_eau_take_name (OndByteReader *in, guint16 *key, OndByteReader *text)
{
  return ond_byte_reader_read_u16 (in, "", key, NULL) &&
         ond_byte_reader_take_sized (in, 1, "", text, NULL);
}

gboolean
ond_eau_read_names (OndEauReading *reading, OndByteReader *in, OndSong *song, GError **error)
{
  g_autoptr (GByteArray) orphans = g_byte_array_new ();
  g_autoptr (GBytes) tail = NULL;
  g_autoptr (GBytes) unknown = NULL;

  ond_put_bytes (orphans, song->unknown_bytes[OND_UNKNOWN_NAMES]);

  for (;;) {
    OndByteReader next = *in;
    OndByteReader text;
    g_autofree char *name = NULL;
    const guint8 *entry = ond_byte_reader_peek (in);
    guint16 key;

    if (!ond_eau_take_name (&next, &key, &text))
      break;

    if (!ond_eau_count_part (reading, in->offset, error))
      return FALSE;

    name = ond_decode_name (ond_byte_reader_peek (&text), ond_byte_reader_get_left (&text));

    if (!apply_name (song, entry[0], entry[1], name))
      ond_put_data (orphans, entry, next.offset - in->offset);

    *in = next;
  }

  tail = ond_byte_reader_dup_rest (in);
  unknown = g_bytes_new (orphans->data, orphans->len);
  ond_bytes_set (&song->unknown_bytes[OND_UNKNOWN_NAMES], unknown);
  ond_bytes_set (&song->unknown_bytes[OND_UNKNOWN_NAMES_TAIL], tail);

  return TRUE;
}

static void
write_name (const OndEauWriting *writing, GByteArray *out, guint8 id, guint8 key, const char *name)
{
  gsize size = strlen (name);

  if (size > OND_MAX_NAME_SIZE) {
    const char *end;

    g_utf8_validate (name, OND_MAX_NAME_SIZE, &end);
    size = (gsize) (end - name);
    ond_report_add (writing->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("A name was cut to the 255 bytes that EAU holds"));
  }

  ond_put_number (out, 1, id);
  ond_put_number (out, 1, key);
  ond_put_number (out, 1, (guint32) size);
  ond_put_data (out, name, size);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return memcmp (ond_byte_reader_peek (a), ond_byte_reader_peek (b), sizeof (guint16));
}

/* Sorts the names in @out, from @start on, by channel and note. */
static void
sort_names (GByteArray *out, guint start)
{
  g_autoptr (GBytes) unsorted = g_bytes_new (out->data + start, out->len - start);
  g_autoptr (GArray) names = g_array_new (FALSE, FALSE, sizeof (OndByteReader));
  OndByteReader in = ond_byte_reader_for_bytes (unsorted);
  OndByteReader name = in;
  OndByteReader text;
  guint16 key;

  for (; ond_eau_take_name (&in, &key, &text); name = in) {
    name.end = in.offset;
    g_array_append_val (names, name);
  }

  g_array_sort (names, compare_names);
  g_byte_array_set_size (out, start);

  for (guint i = 0; i < names->len; i++)
    ond_put_rest (out, &g_array_index (names, OndByteReader, i));

  ond_put_rest (out, &name);
}

void
ond_eau_write_names (const OndEauWriting *writing, GByteArray *out, const OndSong *song)
{
  const guint8 channel_key = get_channel_key (song->revision);
  const OndEauLayout *layout = ond_eau_layouts_find (writing->layouts, song);
  const guint start = out->len;

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];
    const GPtrArray *drums = ond_channel_get_drums (channel);

    if (channel->name)
      write_name (writing, out, channel->id, channel_key, channel->name);

    for (guint j = 0; drums && j < drums->len; j++) {
      const OndDrum *drum = drums->pdata[j];

      if (drum->name && drum->key != channel_key)
        write_name (writing, out, channel->id, drum->key, drum->name);
      else if (drum->name)
        ond_report_add (writing->report, OND_REPORT_DROPPED, 1,
                        _ ("A drum on note %u cannot have a name"), channel_key);
    }
  }

  ond_put_bytes (out, song->unknown_bytes[OND_UNKNOWN_NAMES]);

  if (layout && layout->sorts_names && out->len > start)
    sort_names (out, start);

  ond_put_bytes (out, song->unknown_bytes[OND_UNKNOWN_NAMES_TAIL]);
}
