#include "edit/notes/ond-wheel.h"

#include "edit/notes/ond-lane-builder.h"
#include "edit/notes/ond-snap.h"

#include <math.h>

/* A bend that is held this long is heard as a pitch, and not as part of a slide. */
#define HELD_TIME (100 * OND_MILLISECOND)

enum {
  DEFAULT_RANGE_CENTS = 200,
  BEND_STEP = 16, /* The finest that EAU 1 stores. */
};

static gint16
clamp_bend (double bend)
{
  return (gint16) lround (CLAMP (bend, OND_BEND_MIN, OND_BEND_MAX));
}

gint16
ond_wheel_get_bend (const OndSong *song, guint channel, OndTime time)
{
  const OndEventList *list = song->events[channel][OND_LANE_WHEEL];
  const guint next = ond_event_list_search (list, time + 1);

  return next > 0 ? ond_event_list_get (list, next - 1)->bend : 0;
}

void
ond_wheel_append_join (GArray *moves,
                       OndTime time,
                       const OndEventList *wheel,
                       guint index,
                       OndTime start)
{
  const OndEvent *last = moves->len > 0 ? &g_array_index (moves, OndEvent, moves->len - 1) : NULL;
  const OndEvent move = { .time = last ? MAX (time, last->time) : time,
                          .bend = index > 0 ? ond_event_list_get (wheel, index - 1)->bend : 0 };
  const gboolean starts_with_move =
    index < ond_event_list_get_length (wheel) &&
    ond_event_list_get (wheel, index)->time <= start + OND_SNAP_TOLERANCE;

  if (!starts_with_move && move.bend != (last ? last->bend : 0))
    g_array_append_val (moves, move);
}

guint
ond_wheel_get_range (const OndSong *song, guint channel)
{
  const OndChannel *header = ond_song_get_channel (song, channel);
  const guint range = header ? ond_channel_get_wheel_range (header) : 0;

  return range > 0 ? range : DEFAULT_RANGE_CENTS;
}

static GArray *
sample_ramp (const OndRamp *ramp, OndTime start, OndTime end)
{
  GArray *moves = ond_event_array_new ();
  OndEvent move = { .time = start, .bend = clamp_bend (ond_ramp_get_value (ramp, start)) };

  g_array_append_val (moves, move);

  for (OndTime time = start + OND_WHEEL_INTERVAL; time < end - OND_WHEEL_INTERVAL / 2;
       time += OND_WHEEL_INTERVAL) {
    const gint16 bend = clamp_bend (ond_ramp_get_value (ramp, time));

    if (ABS (bend - move.bend) >= BEND_STEP) {
      move = (OndEvent){ .time = time, .bend = bend };
      g_array_append_val (moves, move);
    }
  }

  if (end > start) {
    move = (OndEvent){ .time = end, .bend = clamp_bend (ond_ramp_get_value (ramp, end)) };
    g_array_append_val (moves, move);
  }

  return moves;
}

OndSong *
ond_wheel_draw (const OndSong *song, guint channel, const OndRamp *ramp, OndSelection *added)
{
  const OndTime start = MIN (ramp->times[0], ramp->times[1]);
  const OndTime end = MAX (ramp->times[0], ramp->times[1]);
  const OndRegion region = { 1U << channel, OND_WHEEL, start, end + 1 };
  g_autoptr (OndSelection) covered = ond_selection_new_for_region (song, &region);
  g_autoptr (GArray) moves = sample_ramp (ramp, start, end);
  g_autoptr (OndSong) result = ond_notes_delete (song, covered);

  return ond_song_ref (ond_lane_add (result, channel, OND_LANE_WHEEL, moves, added) ? result
                                                                                    : song);
}

static void
offset_lane (OndLaneBuilder *builder, gconstpointer data)
{
  const gint *amount = data;

  for (guint i = 0; i < builder->n_selected; i++)
    builder->selected[i]->bend = clamp_bend (builder->selected[i]->bend + *amount);
}

OndSong *
ond_wheel_offset (const OndSong *song, const OndSelection *selection, gint amount)
{
  return ond_lane_builder_run (song, selection, OND_WHEEL, offset_lane, &amount, NULL);
}

static void
thin_lane (OndLaneBuilder *builder, gconstpointer data)
{
  const double *cents = data;
  const double tolerance =
    *cents * -OND_BEND_MIN / ond_wheel_get_range (builder->song, builder->channel);
  const OndTime loop = builder->song->loop;
  gint16 kept = builder->selected[0]->bend;

  for (guint i = 1; i < builder->n_selected; i++) {
    OndEvent *move = builder->selected[i];
    const OndEvent *previous = builder->selected[i - 1];
    const gboolean is_held = move->bend == 0 || i + 1 == builder->n_selected ||
                             builder->selected[i + 1]->time - move->time >= HELD_TIME;
    /* The bend is unknown after an unselected move, and at the start of a repeat. */
    const gboolean is_first = previous + 1 != move || (previous->time < loop && move->time >= loop);

    if (is_first || ABS (move->bend - kept) > (is_held ? 0 : tolerance))
      kept = move->bend;
    else
      ond_event_mark_removed (move);
  }
}

OndSong *
ond_wheel_thin (const OndSong *song, const OndSelection *selection, double cents)
{
  return ond_lane_builder_run (song, selection, OND_WHEEL, thin_lane, &cents, NULL);
}
