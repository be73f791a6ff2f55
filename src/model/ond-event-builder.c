#include "model/ond-event-builder.h"

typedef struct {
  GArray *events[OND_N_LANES];
  guint n_before_loop[OND_N_LANES];
  /* The notes of each key since its last note-off, as a linked list. A link is the index of a note
   * plus one, and 0 ends the list. */
  guint last_of_key[OND_N_KEYS];
  GArray *earlier_of_key;
  gboolean awaits_off[OND_N_KEYS];
} Track;

struct _OndEventBuilder {
  Track *tracks[OND_N_TRACKS];
  OndTime loop;
};

OndEventBuilder *
ond_event_builder_new (void)
{
  return g_new0 (OndEventBuilder, 1);
}

void
ond_event_builder_free (OndEventBuilder *self)
{
  for (guint id = 0; id < OND_N_TRACKS; id++) {
    Track *track = self->tracks[id];

    if (!track)
      continue;

    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      g_array_unref (track->events[lane]);

    g_array_unref (track->earlier_of_key);
    g_free (track);
  }

  g_free (self);
}

static Track *
get_track (OndEventBuilder *self, guint id)
{
  if (!self->tracks[id]) {
    self->tracks[id] = g_new0 (Track, 1);
    self->tracks[id]->earlier_of_key = g_array_new (FALSE, FALSE, sizeof (guint));

    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      self->tracks[id]->events[lane] = ond_event_array_new ();
  }

  return self->tracks[id];
}

static void
add_note (Track *track, const OndQuantizedEvent *quantized)
{
  const gboolean is_paired = quantized->kind == OND_QUANTIZED_NOTE_ON;
  const OndEvent note = {
    .time = quantized->ms * OND_MILLISECOND,
    .duration = (gint32) ((is_paired ? OND_MAX_HELD_MS : quantized->duration_ms) * OND_MILLISECOND),
    .key = quantized->key,
    .velocity = quantized->velocity,
    .flags = is_paired ? OND_EVENT_PAIRED : OND_EVENT_PLAIN,
  };

  g_array_append_val (track->events[OND_LANE_NOTES], note);
  g_array_append_val (track->earlier_of_key, track->last_of_key[quantized->key]);
  track->last_of_key[quantized->key] = track->events[OND_LANE_NOTES]->len;
  track->awaits_off[quantized->key] |= is_paired;
}

/* A note-off ends the note-ons of its key, and is saved again with them. If there are none, it
 * still cuts short the notes that have a duration, so those become on/off pairs. */
static void
release_key (Track *track, const OndQuantizedEvent *quantized)
{
  for (guint link = track->last_of_key[quantized->key]; link > 0;
       link = g_array_index (track->earlier_of_key, guint, link - 1)) {
    OndEvent *note = &g_array_index (track->events[OND_LANE_NOTES], OndEvent, link - 1);
    const OndTime held = quantized->ms * OND_MILLISECOND - note->time;

    if (held < note->duration &&
        ((note->flags & OND_EVENT_PAIRED) || !track->awaits_off[quantized->key])) {
      note->duration = (gint32) held;
      note->flags |= OND_EVENT_PAIRED;
    }
  }

  track->last_of_key[quantized->key] = 0;
  track->awaits_off[quantized->key] = FALSE;
}

static void
set_loop (OndEventBuilder *self, OndTime time)
{
  self->loop = time;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; self->tracks[id] && lane < OND_N_LANES; lane++)
      self->tracks[id]->n_before_loop[lane] = self->tracks[id]->events[lane]->len;
  }
}

void
ond_event_builder_add (OndEventBuilder *self, const OndQuantizedEvent *quantized)
{
  const OndEvent move = { .time = quantized->ms * OND_MILLISECOND, .bend = quantized->bend };

  g_return_if_fail (quantized->channel < OND_N_TRACKS && quantized->key < OND_N_KEYS);

  if (quantized->kind == OND_QUANTIZED_LOOP)
    set_loop (self, quantized->ms * OND_MILLISECOND);
  else if (quantized->kind == OND_QUANTIZED_WHEEL)
    g_array_append_val (get_track (self, quantized->channel)->events[OND_LANE_WHEEL], move);
  else if (quantized->kind == OND_QUANTIZED_NOTE_OFF)
    release_key (get_track (self, quantized->channel), quantized);
  else
    add_note (get_track (self, quantized->channel), quantized);
}

void
ond_event_builder_finish (OndEventBuilder *self, guint32 length_ms, OndSong *song)
{
  song->loop = self->loop;
  song->end = length_ms * OND_MILLISECOND;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; self->tracks[id] && lane < OND_N_LANES; lane++) {
      GArray *events = self->tracks[id]->events[lane];

      for (guint i = self->tracks[id]->n_before_loop[lane];
           i > 0 && g_array_index (events, OndEvent, i - 1).time == self->loop; i--)
        g_array_index (events, OndEvent, i - 1).flags |= OND_EVENT_BEFORE_LOOP;

      ond_song_set_events (song, id, lane, events);
    }
  }
}
