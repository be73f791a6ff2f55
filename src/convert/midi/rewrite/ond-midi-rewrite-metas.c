/* Brings the headers, names, tempos and time signatures of an Egg file up to date. */

#include "codecs/eau/ond-eau-merge.h"
#include "convert/midi/rewrite/ond-midi-rewrite-private.h"

#include <math.h>
#include <string.h>

static void
set_payload (OndSmfEntry *entry, const GByteArray *payload)
{
  if (payload->len == entry->message.size &&
      (payload->len == 0 || memcmp (payload->data, entry->message.data, payload->len) == 0))
    return;

  entry->message.data = payload->data;
  entry->message.size = payload->len;
  entry->start = NULL;
}

static OndByteReader
get_payload (const OndSmfEntry *entry)
{
  return (OndByteReader){ entry->message.data, 0, entry->message.size };
}

static gboolean
is_meta (const OndMidiRewriter *self, guint index, OndSmfMeta type)
{
  return ond_smf_message_is_meta (&ond_rewriter_get (self, index)->message, type);
}

/* Adds a meta right after the last of the file's headers. */
static void
add_after_headers (OndMidiRewriter *self, OndSmfMeta type, const GByteArray *payload)
{
  guint index = self->n_own - 1;
  OndSmfEntry last;

  while (!is_meta (self, index, OND_META_EGG_HEADERS))
    index--;

  last = *ond_rewriter_get (self, index);
  ond_rewriter_add_meta (self, last.message.track, last.message.tick, type, payload)->order =
    last.order;
}

/* Writes the header with @id, or every header if that is negative. Returns %NULL if one is too
 * large. */
static GByteArray *
write_headers (OndMidiRewriter *self, const OndSong *song, gint id)
{
  const OndEauWriting writing = { .report = song == self->song ? self->report : NULL,
                                  .measuring = song != self->song };
  GByteArray *out = ond_rewriter_new_payload (self);

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];

    if ((id < 0 || channel->id == id) && !ond_eau_write_channel (&writing, out, channel, NULL))
      return NULL;
  }

  return out;
}

static gboolean
merge_header_meta (OndMidiRewriter *self, OndSmfEntry *entry, gint id)
{
  const GByteArray *before = write_headers (self, self->edits->before, id);
  const GByteArray *after = before ? write_headers (self, self->song, id) : NULL;
  GByteArray *merged = ond_rewriter_new_payload (self);

  if (!after)
    return FALSE;

  ond_eau_merge_channels (
    self->song->revision, merged,
    &(OndEauVersions){ { get_payload (entry), ond_byte_reader_for_array (before),
                         ond_byte_reader_for_array (after) } });
  set_payload (entry, merged);

  return TRUE;
}

/* EAU 2 has all headers in one meta. EAU 1 has a meta for each, of which the first for an id is
 * read. */
static gboolean
merge_header_metas (OndMidiRewriter *self)
{
  gboolean has_meta[OND_N_CHANNELS] = { FALSE };

  for (guint i = 0; i < self->n_own; i++) {
    OndSmfEntry *entry = ond_rewriter_get (self, i);
    guint8 id;

    if (!is_meta (self, i, OND_META_EGG_HEADERS))
      continue;

    if (self->song->revision == OND_REVISION_2)
      return merge_header_meta (self, entry, -1);

    if (entry->message.size == 0)
      continue;

    id = entry->message.data[0];

    if (!ond_song_get_channel (self->song, id))
      entry->role = OND_ENTRY_REMOVED;
    else if (!has_meta[id] && !merge_header_meta (self, entry, id))
      return FALSE;

    has_meta[id] = TRUE;
  }

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    const GByteArray *header;

    if (has_meta[id] || !ond_song_get_channel (self->song, id))
      continue;

    header = write_headers (self, self->song, (gint) id);

    if (!header)
      return FALSE;

    add_after_headers (self, OND_META_EGG_HEADERS, header);
  }

  /* An empty meta stops Egg from adding its default instruments. */
  if (self->song->channels->len == 0 && self->edits->before->channels->len > 0)
    add_after_headers (self, OND_META_EGG_HEADERS, ond_rewriter_new_payload (self));

  return TRUE;
}

static void
merge_name_metas (OndMidiRewriter *self)
{
  GByteArray *own = ond_rewriter_new_payload (self);
  GByteArray *before = ond_rewriter_new_payload (self);
  GByteArray *after = ond_rewriter_new_payload (self);
  GByteArray *merged = self->renews_names ? after : ond_rewriter_new_payload (self);
  OndEauVersions versions;
  gboolean is_written = FALSE;

  for (guint i = 0; i < self->prescan->egg_names->len; i++)
    ond_put_rest (own, &g_array_index (self->prescan->egg_names, OndByteReader, i));

  ond_eau_write_names (&(OndEauWriting){ 0 }, before, self->edits->before);
  ond_eau_write_names (&(OndEauWriting){ .report = self->report }, after, self->song);
  versions =
    (OndEauVersions){ { ond_byte_reader_for_array (own), ond_byte_reader_for_array (before),
                        ond_byte_reader_for_array (after) } };

  if (!self->renews_names &&
      ond_byte_reader_equal (&versions.in[OND_MERGE_BEFORE], &versions.in[OND_MERGE_AFTER]))
    return;

  if (!self->renews_names)
    ond_eau_merge_names (merged, &versions);

  for (guint i = 0; i < self->n_own; i++) {
    if (!is_meta (self, i, OND_META_EGG_NAMES))
      continue;

    if (is_written || merged->len == 0)
      ond_rewriter_get (self, i)->role = OND_ENTRY_REMOVED;
    else
      set_payload (ond_rewriter_get (self, i), merged);

    is_written = TRUE;
  }

  if (!is_written && merged->len > 0)
    add_after_headers (self, OND_META_EGG_NAMES, merged);
}

/* A track's name follows the name of its channel if the two were the same. It goes if the channel
 * loses its name, as reading would bring that back. */
static void
rename_track (OndMidiRewriter *self, const OndChannel *old, const OndChannel *channel)
{
  const OndMidiName *name = ond_midi_prescan_find_name (self->prescan, old->id);
  g_autofree char *text = ond_midi_name_dup_text (name);
  GByteArray *payload;

  if (!text || g_strcmp0 (old->name, channel->name) == 0 ||
      (channel->name && g_strcmp0 (old->name, text) != 0))
    return;

  payload = ond_rewriter_new_payload (self);
  ond_put_data (payload, channel->name, channel->name ? strlen (channel->name) : 0);

  for (guint i = 0; i < self->n_own; i++) {
    OndSmfEntry *entry = ond_rewriter_get (self, i);

    if (entry->message.kind != OND_SMF_META || entry->message.size == 0 ||
        entry->message.data != name->data)
      continue;

    if (channel->name)
      set_payload (entry, payload);
    else
      entry->role = OND_ENTRY_REMOVED;
  }
}

/* A channel that has another id takes all its messages along. */
static void
renumber (OndMidiRewriter *self, OndSmfEntry *entry)
{
  OndSmfMessage *message = &entry->message;
  const gboolean is_prefix = ond_smf_message_is_meta (message, OND_META_CHANNEL_PREFIX) &&
                             message->size == 1 && message->data[0] < OND_N_TRACKS;
  gint id;

  if (!is_prefix && !ond_smf_message_has_channel (message))
    return;

  id = self->edits->new_ids[is_prefix ? message->data[0] : message->channel];

  if (id < 0) {
    entry->role = OND_ENTRY_REMOVED;
  } else if (is_prefix) {
    GByteArray *payload = ond_rewriter_new_payload (self);

    ond_put_number (payload, 1, (guint32) id);
    set_payload (entry, payload);
  } else if (id != message->channel) {
    message->channel = (guint8) id;
    entry->start = NULL;
  }
}

gboolean
ond_rewriter_merge_headers (OndMidiRewriter *self)
{
  const GPtrArray *old_channels = self->edits->before->channels;

  if (!merge_header_metas (self))
    return FALSE;

  merge_name_metas (self);

  for (guint i = 0; i < old_channels->len; i++) {
    const OndChannel *old = old_channels->pdata[i];
    const gint id = old->id < OND_N_TRACKS ? self->edits->new_ids[old->id] : old->id;

    if (id >= 0 && ond_song_get_channel (self->song, (guint) id))
      rename_track (self, old, ond_song_get_channel (self->song, (guint) id));
  }

  for (guint i = 0; i < self->n_own; i++)
    renumber (self, ond_rewriter_get (self, i));

  return TRUE;
}

/* A tempo or a time signature of the edited song. */
typedef struct {
  gint64 tick;
  const GByteArray *payload;
  gboolean is_written;
} Change;

static GArray *
list_changes (OndMidiRewriter *self, const OndGrid *grid, OndSmfMeta type)
{
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (Change));
  guint n_tempos;
  guint n_metres;
  const OndTempo *tempos = ond_grid_get_tempos (grid, &n_tempos);
  const OndTimeSignature *metres = ond_grid_get_time_signatures (grid, &n_metres);

  for (guint i = 0; i < (type == OND_META_TEMPO ? n_tempos : n_metres); i++) {
    GByteArray *payload = ond_rewriter_new_payload (self);
    Change change = { .payload = payload };

    if (type == OND_META_TEMPO)
      ond_midi_put_tempo (payload, &tempos[i]);
    else
      ond_midi_put_metre (payload, &metres[i]);

    change.tick =
      llround ((type == OND_META_TEMPO ? tempos[i].beat : metres[i].beat) * self->new_division);

    if (change.tick <= self->end_tick)
      g_array_append_val (changes, change);
  }

  return changes;
}

/* The last two bytes of a time signature only set a metronome. */
static gboolean
has_same_value (OndSmfMeta type, const guint8 *a, const guint8 *b)
{
  return memcmp (a, b, type == OND_META_TEMPO ? 3 : 2) == 0;
}

static void
merge_changes (OndMidiRewriter *self, OndSmfMeta type)
{
  g_autoptr (OndGrid) plain = ond_grid_new (NULL, 0, NULL, 0);
  g_autoptr (GArray) defaults = list_changes (self, plain, type);
  g_autoptr (GArray) array = list_changes (self, self->edits->new_grid, type);
  Change *changes = (gpointer) array->data;
  Change *current = changes;
  OndTimeSignature metre;
  guint track = 0;

  changes->is_written = has_same_value (type, changes->payload->data,
                                        g_array_index (defaults, Change, 0).payload->data);

  for (guint i = 0; i < self->n_own; i++) {
    OndSmfEntry *entry = ond_rewriter_get (self, i);
    const OndSmfMessage *message = &entry->message;
    gboolean is_same;

    if (!is_meta (self, i, type) ||
        !(ond_midi_read_tempo (message) || ond_midi_read_metre (message, &metre)))
      continue;

    while (current + 1 < changes + array->len && current[1].tick <= message->tick)
      current++;

    track = message->track;
    is_same = has_same_value (type, message->data, current->payload->data);

    /* A repeated tempo does nothing, but a repeated time signature starts a bar. */
    if (current->tick == message->tick) {
      current->is_written = TRUE;

      if (!is_same)
        set_payload (entry, current->payload);
    } else if (!is_same || type == OND_META_METRE) {
      entry->role = OND_ENTRY_REMOVED;
    }
  }

  for (guint i = 0; i < array->len; i++) {
    if (!changes[i].is_written)
      ond_rewriter_add_meta (self, track, changes[i].tick, type, changes[i].payload);
  }
}

void
ond_rewriter_merge_grid (OndMidiRewriter *self)
{
  const OndMidiEdits *edits = self->edits;

  if (self->prescan->tempo_map->ticks_per_beat &&
      (edits->new_grid != edits->old_grid || edits->shifts->len > 0 ||
       self->end_tick != self->prescan->smf->last_tick)) {
    merge_changes (self, OND_META_TEMPO);
    merge_changes (self, OND_META_METRE);
  }
}
