/* Merges events one by one, so that those that were not edited keep their order and delays. */

#include "codecs/eau/ond-eau-merge.h"

#define END_KEY G_MAXUINT64

typedef struct {
  guint64 key;
  guint32 ms;
  guint32 previous_ms;  /* The time of the event before this one. */
  OndByteReader delays; /* Those between the two. */
  guint8 size;          /* Of the event itself, which follows the delays. */
  gboolean is_loop;
} Event;

static void
add_event (GArray *events, Event event, gsize offset)
{
  const Event *previous = events->len > 0 ? &g_array_index (events, Event, events->len - 1) : NULL;

  if (previous) {
    event.previous_ms = previous->ms;
    event.delays.offset = previous->delays.end + previous->size;
  }

  event.delays.end = offset;
  g_array_append_val (events, event);
}

/* The end of the events counts as an event of no bytes, and so does the loop point of EAU 1. */
static GArray *
split_events (OndRevision revision, const OndByteReader *block, gsize loop_offset)
{
  GArray *events = g_array_new (FALSE, FALSE, sizeof (Event));
  OndQuantizedEvent quantized = { .kind = OND_QUANTIZED_LOOP };
  OndByteReader in = *block;
  guint32 ms = 0;

  while (ond_byte_reader_get_left (&in) > 0) {
    const gsize offset = in.offset;

    if (!ond_eau_skip_delay (&in, &ms)) {
      quantized = (OndQuantizedEvent){ .ms = ms };

      if (!ond_eau_read_event (revision, &in, &quantized, NULL))
        break;

      add_event (events,
                 (Event){ ond_quantized_event_get_key (&quantized), ms, .delays = *block,
                          .size = (guint8) (in.offset - offset) },
                 offset);
    }

    if (in.offset - block->offset == loop_offset) {
      quantized = (OndQuantizedEvent){ .ms = ms, .kind = OND_QUANTIZED_LOOP };
      add_event (
        events,
        (Event){ ond_quantized_event_get_key (&quantized), ms, .delays = *block, .is_loop = TRUE },
        in.offset);
    }
  }

  add_event (events, (Event){ END_KEY, ms, .delays = *block }, in.offset);

  return events;
}

/* The event that a match contributes to the result, or %NULL. */
static const Event *
choose_event (const OndMergeMatch *match)
{
  const Event *original = match->parts[OND_MERGE_ORIGINAL];
  const Event *after = match->parts[OND_MERGE_AFTER];

  if (original && original->key == END_KEY)
    return original->ms == after->ms ? original : after;

  if (original)
    return ond_merge_match_is_removed (match) ? NULL : original;

  return match->parts[OND_MERGE_BEFORE] ? NULL : after;
}

static int
compare_times (gconstpointer a, gconstpointer b)
{
  const Event *x = *(const Event *const *) a;
  const Event *y = *(const Event *const *) b;

  return (x->ms > y->ms) - (x->ms < y->ms);
}

static gsize
write_matches (GByteArray *out, const GArray *matches)
{
  g_autoptr (GPtrArray) events = g_ptr_array_sized_new (matches->len);
  gsize loop_offset = 0;
  guint32 ms = 0;

  for (guint i = 0; i < matches->len; i++) {
    const Event *event = choose_event (&g_array_index (matches, OndMergeMatch, i));

    if (event)
      g_ptr_array_add (events, (gpointer) event);
  }

  /* Only a note-off that releases nothing can be out of place, since the writer has none. */
  g_ptr_array_sort (events, compare_times);

  for (guint i = 0; i < events->len; i++) {
    const Event *event = events->pdata[i];

    if (event->previous_ms == ms)
      ond_put_rest (out, &event->delays);
    else
      ond_eau_write_delay (out, event->ms - ms);

    ond_put_data (out, event->delays.file + event->delays.end, event->size);
    ms = event->ms;

    if (event->is_loop)
      loop_offset = out->len;
  }

  return loop_offset;
}

static OndSong *
read_events (OndRevision revision, OndByteReader in, gsize loop_offset)
{
  OndSong *song = ond_song_new (revision);

  ond_eau_read_events (&(OndEauReading){ .revision = revision }, &in, loop_offset, song, NULL);

  return song;
}

gsize
ond_eau_merge_events (OndRevision revision,
                      GByteArray *out,
                      const OndEauVersions *events,
                      const gsize loop_offsets[OND_N_MERGE_VERSIONS])
{
  const OndByteReader *after = &events->in[OND_MERGE_AFTER];
  g_autoptr (GByteArray) merged = g_byte_array_new ();
  g_autoptr (OndSong) wanted = NULL;
  g_autoptr (OndSong) result = NULL;
  g_autoptr (GArray) matches = NULL;
  GArray *versions[OND_N_MERGE_VERSIONS];
  gsize loop_offset;

  if (ond_byte_reader_equal (&events->in[OND_MERGE_BEFORE], after) &&
      loop_offsets[OND_MERGE_BEFORE] == loop_offsets[OND_MERGE_AFTER]) {
    ond_put_rest (out, &events->in[OND_MERGE_ORIGINAL]);
    return loop_offsets[OND_MERGE_ORIGINAL];
  }

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
    versions[v] = split_events (revision, &events->in[v], loop_offsets[v]);

  matches = ond_merge_match (versions);
  loop_offset = write_matches (merged, matches);

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
    g_array_unref (versions[v]);

  /* Events act on each other: a stray note-off in the original may cut a new note short. In such a
   * rare case the writer's own events are used. */
  wanted = read_events (revision, *after, loop_offsets[OND_MERGE_AFTER]);
  result = read_events (revision, ond_byte_reader_for_array (merged), loop_offset);

  if (loop_offset > G_MAXUINT16 || !ond_song_has_same_events (result, wanted)) {
    ond_put_rest (out, after);
    return loop_offsets[OND_MERGE_AFTER];
  }

  ond_put_data (out, merged->data, merged->len);

  return loop_offset;
}
