#include "model/ond-quantized-event.h"

enum {
  WHEEL_STEP_1 = 16,
  MAX_TIMED_MS_1 = 0xfff * 4,
  MAX_TIMED_MS_2 = 0x3ff * 16,
};

typedef enum {
  RANK_OFF,
  RANK_BEFORE_LOOP,
  RANK_LOOP,
  RANK_AFTER_LOOP,
} Rank;

guint64
ond_quantized_event_get_key (const OndQuantizedEvent *self)
{
  const guint64 start = (guint64) self->ms << 35 | (guint64) self->kind << 32;
  const guint32 channel = (guint32) self->channel << 28;
  const guint32 note = channel | (guint32) self->key << 21;

  switch ((OndQuantizedKind) self->kind) {
  case OND_QUANTIZED_LOOP:
    return start;
  case OND_QUANTIZED_WHEEL:
    return start | channel | (guint16) self->bend;
  case OND_QUANTIZED_NOTE_OFF:
    return start | note;
  case OND_QUANTIZED_NOTE_ON:
    return start | note | (guint32) self->velocity << 14;
  case OND_QUANTIZED_NOTE:
  default:
    return start | note | (guint32) self->velocity << 14 | self->duration_ms;
  }
}

guint
ond_revision_get_duration_step_ms (OndRevision revision)
{
  return revision == OND_REVISION_1 ? 4 : 16;
}

OndTime
ond_revision_round_duration (OndRevision revision, OndTime duration)
{
  const OndTime step = ond_revision_get_duration_step_ms (revision) * OND_MILLISECOND;

  return (duration + step / 2) / step * step;
}

OndTime
ond_revision_get_max_duration (OndRevision revision)
{
  return (revision == OND_REVISION_1 ? MAX_TIMED_MS_1 : OND_MAX_HELD_MS) * OND_MILLISECOND;
}

guint32
ond_song_get_length_ms (const OndSong *song)
{
  return (guint32) ond_time_to_ms (ond_song_get_length (song));
}

static OndQuantizedEvent
quantize_event (const OndSong *song, guint id, const OndEvent *event, OndQuantizedKind kind)
{
  const gint64 ms = ond_time_to_ms (event->time);
  const gboolean is_before_loop =
    (event->flags & OND_EVENT_BEFORE_LOOP) && ms == ond_time_to_ms (song->loop);

  return (OndQuantizedEvent){
    .ms = (guint32) ms,
    .kind = (guint8) kind,
    .channel = (guint8) id,
    .key = event->key,
    .velocity = event->velocity,
    .rank = is_before_loop ? RANK_BEFORE_LOOP : RANK_AFTER_LOOP,
  };
}

OndQuantizedEvent
ond_song_quantize_wheel (const OndSong *song, guint id, const OndEvent *move)
{
  OndQuantizedEvent quantized = quantize_event (song, id, move, OND_QUANTIZED_WHEEL);

  quantized.bend = move->bend;

  if (song->revision == OND_REVISION_1) {
    const int position = MIN ((move->bend - OND_BEND_MIN + WHEEL_STEP_1 / 2) / WHEEL_STEP_1, 0x3ff);

    quantized.bend = (gint16) (position * WHEEL_STEP_1 + OND_BEND_MIN);
  }

  return quantized;
}

OndQuantizedEvent
ond_song_quantize_note (const OndSong *song, guint id, const OndEvent *note, guint32 length_ms)
{
  OndQuantizedEvent quantized = quantize_event (song, id, note, OND_QUANTIZED_NOTE);
  const gint64 held_ms =
    MIN (ond_time_to_ms (ond_event_get_end (note)) - quantized.ms, OND_MAX_HELD_MS);
  const gint64 timed_ms = held_ms - held_ms % ond_revision_get_duration_step_ms (OND_REVISION_2);
  /* A note-off that would fall past the end of the song cannot be stored. */
  const gboolean has_off = quantized.ms + held_ms <= length_ms;

  if (song->revision == OND_REVISION_1) {
    quantized.duration_ms = (guint16) MIN (
      ond_revision_round_duration (OND_REVISION_1, held_ms * OND_MILLISECOND) / OND_MILLISECOND,
      MAX_TIMED_MS_1);
  } else if (has_off ? held_ms > MAX_TIMED_MS_2 || (note->flags & OND_EVENT_PAIRED)
                     : timed_ms > MAX_TIMED_MS_2) {
    quantized.kind = OND_QUANTIZED_NOTE_ON;
    quantized.duration_ms = (guint16) (has_off ? held_ms : OND_MAX_HELD_MS);
  } else {
    quantized.duration_ms = (guint16) timed_ms;
  }

  return quantized;
}

static void
append_note (GArray *events, OndQuantizedEvent note, guint32 length_ms)
{
  g_array_append_val (events, note);

  if (note.kind != OND_QUANTIZED_NOTE_ON || note.ms + note.duration_ms > length_ms)
    return;

  /* A note-off precedes the notes that start at its time, but never its own note-on. */
  if (note.duration_ms > 0)
    note.rank = RANK_OFF;

  note.kind = OND_QUANTIZED_NOTE_OFF;
  note.ms += note.duration_ms;
  note.duration_ms = 0;
  g_array_append_val (events, note);
}

static int
compare_events (gconstpointer a, gconstpointer b)
{
  const OndQuantizedEvent *x = a;
  const OndQuantizedEvent *y = b;

  if (x->ms != y->ms)
    return x->ms < y->ms ? -1 : 1;

  return x->rank - y->rank;
}

static gboolean
is_sorted (const GArray *events)
{
  for (guint i = 1; i < events->len; i++) {
    if (compare_events (&g_array_index (events, OndQuantizedEvent, i - 1),
                        &g_array_index (events, OndQuantizedEvent, i)) > 0)
      return FALSE;
  }

  return TRUE;
}

static GArray *
quantize_channels (const OndSong *song, guint first_id, guint last_id)
{
  GArray *events = g_array_new (FALSE, FALSE, sizeof (OndQuantizedEvent));
  const guint32 length_ms = ond_song_get_length_ms (song);
  const OndQuantizedEvent loop = { .ms = (guint32) ond_time_to_ms (song->loop),
                                   .kind = OND_QUANTIZED_LOOP,
                                   .rank = RANK_LOOP };
  gboolean needs_loop = loop.ms > 0;

  for (guint id = first_id; id <= last_id; id++) {
    const OndEvent *event;
    OndEventIter iter;

    ond_event_iter_init (&iter, song->events[id][OND_LANE_WHEEL], 0);
    while ((event = ond_event_iter_next (&iter))) {
      const OndQuantizedEvent move = ond_song_quantize_wheel (song, id, event);

      g_array_append_val (events, move);
    }

    ond_event_iter_init (&iter, song->events[id][OND_LANE_NOTES], 0);
    while ((event = ond_event_iter_next (&iter)))
      append_note (events, ond_song_quantize_note (song, id, event, length_ms), length_ms);
  }

  for (guint i = 0; i < events->len && !needs_loop; i++)
    needs_loop = g_array_index (events, OndQuantizedEvent, i).rank == RANK_BEFORE_LOOP;

  if (needs_loop)
    g_array_append_val (events, loop);

  if (!is_sorted (events))
    g_array_sort (events, compare_events);

  return events;
}

GArray *
ond_song_quantize_events (const OndSong *song)
{
  return quantize_channels (song, 0, OND_N_TRACKS - 1);
}

GArray *
ond_song_quantize_channel_events (const OndSong *song, guint id)
{
  g_assert (id < OND_N_TRACKS);

  return quantize_channels (song, id, id);
}

guint
ond_song_count_overlong_notes (const OndSong *song)
{
  const OndTime limit = ond_revision_get_max_duration (song->revision);
  guint count = 0;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndEvent *note;
    OndEventIter iter;

    ond_event_iter_init (&iter, song->events[id][OND_LANE_NOTES], 0);
    while ((note = ond_event_iter_next (&iter)))
      count += note->duration > limit;
  }

  return count;
}

/* Wheel moves of one channel compare as equal, so that a stable sort keeps their order. */
static int
compare_in_full (gconstpointer a, gconstpointer b)
{
  OndQuantizedEvent x = *(const OndQuantizedEvent *) a;
  OndQuantizedEvent y = *(const OndQuantizedEvent *) b;
  const int order = compare_events (a, b);

  x.bend = y.bend = 0;

  return order ? order
               : (ond_quantized_event_get_key (&x) > ond_quantized_event_get_key (&y)) -
                   (ond_quantized_event_get_key (&x) < ond_quantized_event_get_key (&y));
}

gboolean
ond_song_has_same_events (const OndSong *a, const OndSong *b)
{
  g_autoptr (GArray) x = ond_song_quantize_events (a);
  g_autoptr (GArray) y = ond_song_quantize_events (b);

  if (x->len != y->len || ond_song_get_length_ms (a) != ond_song_get_length_ms (b))
    return FALSE;

  g_array_sort (x, compare_in_full);
  g_array_sort (y, compare_in_full);

  for (guint i = 0; i < x->len; i++) {
    const OndQuantizedEvent *event = &g_array_index (x, OndQuantizedEvent, i);
    const OndQuantizedEvent *other = &g_array_index (y, OndQuantizedEvent, i);

    if (compare_in_full (event, other) != 0 || event->bend != other->bend)
      return FALSE;
  }

  return TRUE;
}
