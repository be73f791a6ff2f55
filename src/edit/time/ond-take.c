#include "ond-take.h"

#include "ond-cue.h"

#include <math.h>

/* Hardware sends far more wheel moves than can be heard, and each costs bytes. */
#define WHEEL_INTERVAL (10 * OND_MILLISECOND)

typedef struct {
  gboolean down;
  guint channel;
  guint32 id;
  OndTime clock;
} HeldKey;

struct _OndTake {
  HeldKey keys[OND_N_KEYS];
  OndEvent last_moves[OND_N_TRACKS]; /* With an id of 0 until the wheel is touched. */
};

OndTake *
ond_take_new (void)
{
  return g_new0 (OndTake, 1);
}

void
ond_take_free (OndTake *self)
{
  g_free (self);
}

OndTime
ond_grid_step (const OndGrid *grid, OndTime time, double step, gint n_steps)
{
  const double beat = ond_grid_time_to_beat (grid, time);
  const OndBar bar = ond_grid_get_bar_at (grid, beat);
  const double nearest = MIN (round ((beat - bar.first_beat) / step) * step, bar.n_beats);

  return ond_grid_beat_to_time (grid, MAX (0, bar.first_beat + nearest + n_steps * step));
}

/* Adds @event to @song, and returns the id that it gets. */
static guint32
add_event (OndSong *song, guint channel, OndLane lane, OndEvent event)
{
  g_autoptr (GArray) events = ond_event_list_dup_array (song->events[channel][lane]);
  const guint index = ond_event_list_search (song->events[channel][lane], event.time + 1);

  g_array_insert_val (events, index, event);
  ond_song_set_events (song, channel, lane, events);

  return ond_event_list_get (song->events[channel][lane], index)->id;
}

static OndEvent *
find_event (GArray *events, guint32 id)
{
  for (guint i = 0; i < events->len; i++) {
    if (g_array_index (events, OndEvent, i).id == id)
      return &g_array_index (events, OndEvent, i);
  }

  return NULL;
}

/* The id of the note on @key that starts at @time, or 0. */
static guint32
find_note (const OndSong *song, guint channel, OndTime time, guint8 key)
{
  const OndEventList *notes = song->events[channel][OND_LANE_NOTES];
  const OndEvent *note;
  OndEventIter iter;

  ond_event_iter_init (&iter, notes, ond_event_list_search (notes, time - OND_MILLISECOND));

  while ((note = ond_event_iter_next (&iter)) && note->time <= time + OND_MILLISECOND) {
    if (note->key == key)
      return note->id;
  }

  return 0;
}

static void
release (OndTake *self, OndSong *song, OndTakeTime now, guint8 key)
{
  HeldKey *held = &self->keys[key];
  g_autoptr (GArray) notes = NULL;
  OndEvent *note;

  if (!held->down)
    return;

  held->down = FALSE;
  notes = ond_event_list_dup_array (song->events[held->channel][OND_LANE_NOTES]);
  note = find_event (notes, held->id);

  if (note) {
    note->duration =
      (gint32) MIN (now.clock - held->clock, ond_revision_get_max_duration (song->revision));
    ond_song_set_events (song, held->channel, OND_LANE_NOTES, notes);
  }
}

OndSong *
ond_take_press (OndTake *self,
                const OndSong *song,
                OndTakeTime now,
                guint channel,
                guint8 key,
                guint8 velocity,
                double step)
{
  const OndEvent note = { .time =
                            step > 0 ? ond_grid_step (song->grid, now.song, step, 0) : now.song,
                          .key = key,
                          .velocity = velocity };
  OndSong *result = ond_song_copy (song);
  guint32 id;

  release (self, result, now, key);

  /* A second pass over a cycle plays a note again; it does not double it. */
  id = find_note (result, channel, note.time, key);

  if (id == 0)
    id = add_event (result, channel, OND_LANE_NOTES, note);

  self->keys[key] = (HeldKey){ .down = TRUE, .channel = channel, .id = id, .clock = now.clock };

  return result;
}

OndSong *
ond_take_release (OndTake *self, const OndSong *song, OndTakeTime now, guint8 key)
{
  OndSong *result = ond_song_copy (song);

  release (self, result, now, key);

  return result;
}

static void
bend (OndTake *self, OndSong *song, OndTime time, guint channel, gint16 amount)
{
  OndEvent *last = &self->last_moves[channel];
  g_autoptr (GArray) moves = NULL;
  OndEvent *move;

  if (last->id == 0 || time < last->time || time >= last->time + WHEEL_INTERVAL) {
    *last = (OndEvent){ .time = time, .bend = amount };
    last->id = add_event (song, channel, OND_LANE_WHEEL, *last);
    return;
  }

  moves = ond_event_list_dup_array (song->events[channel][OND_LANE_WHEEL]);
  move = find_event (moves, last->id);
  last->bend = amount;

  if (move) {
    move->bend = amount;
    ond_song_set_events (song, channel, OND_LANE_WHEEL, moves);
  }
}

OndSong *
ond_take_bend (OndTake *self, const OndSong *song, OndTakeTime now, guint channel, gint16 amount)
{
  OndSong *result = ond_song_copy (song);

  bend (self, result, now.song, channel, amount);

  return result;
}

OndSong *
ond_take_finish (OndTake *self, const OndSong *song, OndTakeTime now)
{
  OndSong *result = ond_song_copy (song);

  for (guint key = 0; key < OND_N_KEYS; key++)
    release (self, result, now, key);

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    if (self->last_moves[channel].bend != 0)
      bend (self, result, MAX (now.song, self->last_moves[channel].time + WHEEL_INTERVAL), channel,
            0);
  }

  return result;
}

OndSong *
ond_song_with_step_note (const OndSong *song,
                         guint channel,
                         OndTime time,
                         double step,
                         guint8 key,
                         guint8 velocity)
{
  const OndTime length = ond_grid_step (song->grid, time, step, 1) - time;
  const OndEvent note = {
    .time = time,
    .duration = (gint32) MIN (length, ond_revision_get_max_duration (song->revision)),
    .key = key,
    .velocity = velocity,
  };
  OndSong *result = ond_song_copy (song);

  if (find_note (song, channel, time, key) == 0)
    add_event (result, channel, OND_LANE_NOTES, note);

  return result;
}
