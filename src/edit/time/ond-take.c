#include "edit/time/ond-take.h"

#include "edit/notes/ond-lane-builder.h"
#include "edit/notes/ond-notes.h"
#include "edit/notes/ond-snap.h"
#include "edit/notes/ond-wheel.h"

#include <math.h>

/* A wheel that leaves its center again this soon was only passing through it. */
#define PASSING_TIME (250 * OND_MILLISECOND)

typedef struct {
  gboolean is_down;
  guint channel;
  OndEvent note;
  OndTime clock;
} HeldKey;

typedef struct {
  gboolean was_moved;
  OndTime time;
  gint16 bend;
} Wheel;

struct _OndTake {
  HeldKey keys[OND_N_KEYS];
  Wheel wheels[OND_N_TRACKS];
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

static void
replace (OndSong **song, OndSong *next)
{
  ond_song_unref (*song);
  *song = next;
}

OndSong *
ond_take_release (OndTake *self, const OndSong *song, OndTakeTime now, guint8 key)
{
  HeldKey *held = &self->keys[key];

  if (!held->is_down)
    return ond_song_ref (song);

  held->is_down = FALSE;
  ond_event_set_end (&held->note, held->note.time + now.clock - held->clock);

  return ond_notes_add (song, held->channel, &held->note, 1, NULL);
}

OndSong *
ond_take_press (OndTake *self,
                const OndSong *song,
                OndTakeTime now,
                guint channel,
                guint8 key,
                guint8 velocity)
{
  g_autoptr (OndSong) released = ond_take_release (self, song, now, key);
  const OndEvent note = { .time = now.song, .key = key, .velocity = velocity };

  self->keys[key] = (HeldKey){ TRUE, channel, note, now.clock };

  return ond_notes_add (released, channel, &note, 1, NULL);
}

OndSong *
ond_take_bend (OndTake *self, const OndSong *song, OndTakeTime now, guint channel, gint16 amount)
{
  Wheel *wheel = &self->wheels[channel];
  const OndTime gap = now.song - wheel->time;
  const gboolean is_continued = wheel->was_moved && gap >= 0;
  g_autoptr (OndSelection) overridden = ond_selection_new ();
  g_autoptr (OndSong) cleared = NULL;

  /* Remove the song's older moves here, or the pitch would jump between the two sets. */
  if (is_continued && (wheel->bend != 0 || gap < PASSING_TIME))
    ond_selection_add_region (overridden, song,
                              &(OndRegion){ 1U << channel, OND_WHEEL, wheel->time + 1, now.song });

  /* Hardware sends far more moves than can be heard, so a move soon after another replaces it. */
  *wheel =
    (Wheel){ TRUE, is_continued && gap < OND_WHEEL_INTERVAL ? wheel->time : now.song, amount };
  cleared = ond_notes_delete (song, overridden);

  return ond_wheel_draw (cleared, channel,
                         &(OndRamp){ { wheel->time, wheel->time }, { amount, amount } }, NULL);
}

OndSong *
ond_take_finish (OndTake *self, const OndSong *song, OndTakeTime now)
{
  OndSong *result = ond_song_ref (song);

  for (guint key = 0; key < OND_N_KEYS; key++)
    replace (&result, ond_take_release (self, result, now, (guint8) key));

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    const Wheel *wheel = &self->wheels[channel];
    const OndTakeTime last = { MAX (now.song, wheel->time + OND_WHEEL_INTERVAL), now.clock };

    if (wheel->bend != 0)
      replace (&result, ond_take_bend (self, result, last, channel, 0));
  }

  return result;
}

OndTime
ond_take_wrap (OndTime heard, OndTime time, OndTime start, OndTime end)
{
  return start < end && heard < end && time > heard && time >= end - OND_SNAP_TOLERANCE ? start
                                                                                        : time;
}

OndSong *
ond_song_with_step_note (const OndSong *song,
                         guint channel,
                         OndTime time,
                         double step,
                         guint8 key,
                         guint8 velocity)
{
  OndEvent note = { .time = time, .key = key, .velocity = velocity };

  ond_event_set_end (&note, ond_grid_step (song->grid, time, step, 1));

  return ond_notes_add (song, channel, &note, 1, NULL);
}
