#include "edit/notes/ond-wheel.h"

#include "edit/notes/ond-lane-builder.h"
#include "edit/notes/ond-snap.h"
#include "model/ond-quantized-event.h"

#include <math.h>

/* A bend that is held this long is heard as a pitch, and not as part of a slide. */
#define HELD_TIME (100 * OND_MILLISECOND)

enum {
  CENTS_PER_SEMITONE = 100,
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

typedef struct {
  OndTimeRange times;
  gint cents;
} Slide;

/* Of the notes of a chord, the melody keeps the highest. */
static void
extend_melody (GPtrArray *melody, OndEvent *note)
{
  const OndEvent *last = melody->len > 0 ? melody->pdata[melody->len - 1] : NULL;

  if (!last || note->time - last->time > OND_CHORD_SPREAD)
    g_ptr_array_add (melody, note);
  else if (note->key > last->key)
    melody->pdata[melody->len - 1] = note;
}

/* Adds the note or the chord of @notes that follows the one note of @melody. */
static void
extend_melody_by_next (GPtrArray *melody, GArray *notes)
{
  const OndTime time = ((const OndEvent *) melody->pdata[0])->time;

  for (guint i = 0; i < notes->len && melody->len <= 2; i++) {
    if (g_array_index (notes, OndEvent, i).time - time > OND_CHORD_SPREAD)
      extend_melody (melody, &g_array_index (notes, OndEvent, i));
  }

  g_ptr_array_set_size (melody, (gint) MIN (melody->len, 2));
}

/* Holds each selected note of @notes until the next, and returns an array of Slide between them. */
static GArray *
plan_slides (GArray *notes,
             const OndSong *song,
             guint channel,
             const OndSelection *selection,
             double beats)
{
  const OndTime max_duration = ond_revision_get_max_duration (song->revision);
  GArray *slides = g_array_new (FALSE, FALSE, sizeof (Slide));
  g_autoptr (GPtrArray) melody = g_ptr_array_new ();

  for (guint i = 0; i < notes->len; i++) {
    OndEvent *note = &g_array_index (notes, OndEvent, i);

    if (ond_selection_has (selection, channel, OND_LANE_NOTES, note))
      extend_melody (melody, note);
  }

  if (melody->len == 1)
    extend_melody_by_next (melody, notes);

  for (guint i = 1; i < melody->len; i++) {
    OndEvent *from = melody->pdata[i - 1];
    const OndEvent *to = melody->pdata[i];
    const OndTime start =
      ond_grid_beat_to_time (song->grid, ond_grid_time_to_beat (song->grid, to->time) - beats);
    const Slide slide = { { CLAMP (start, from->time, to->time - 2 * OND_WHEEL_INTERVAL),
                            to->time },
                          (to->key - from->key) * CENTS_PER_SEMITONE };

    if (slide.cents != 0 && to->time - from->time <= max_duration) {
      ond_event_set_end (from, to->time);
      g_array_append_val (slides, slide);
    }
  }

  return slides;
}

/* Returns the channel's range, which is made wide enough for @slides. */
static guint
widen_range (OndSong *song, guint id, const GArray *slides)
{
  g_autoptr (OndChannel) channel = ond_channel_copy (ond_song_get_channel (song, id));
  g_autoptr (OndModule) mode = ond_module_copy (channel->mode);
  guint range = ond_channel_get_wheel_range (channel);

  for (guint i = 0; i < slides->len; i++)
    range = MAX (range, (guint) ABS (g_array_index (slides, Slide, i).cents));

  if (range > ond_channel_get_wheel_range (channel)) {
    ond_module_set_number (mode, OND_PARAM_WHEEL_RANGE, (guint16) range);
    ond_channel_set_mode (channel, mode);
    ond_song_set_channel (song, channel);
  }

  return range;
}

/* Appends the moves of @wheel from *@index up to @end, with their bends multiplied by @scale. */
static void
append_scaled (GArray *moves, const OndEventList *wheel, guint *index, guint end, double scale)
{
  for (; *index < end; ++*index) {
    OndEvent move = *ond_event_list_get (wheel, *index);

    move.bend = clamp_bend (move.bend * scale);
    g_array_append_val (moves, move);
  }
}

/* Edits @song, an unshared copy. Returns %FALSE if it would have too many events. */
static gboolean
slide_channel (OndSong *song, guint channel, const OndSelection *selection, double beats)
{
  const OndEventList *wheel = song->events[channel][OND_LANE_WHEEL];
  const guint old_range = ond_channel_get_wheel_range (ond_song_get_channel (song, channel));
  g_autoptr (GArray) notes = ond_event_list_dup_array (song->events[channel][OND_LANE_NOTES]);
  g_autoptr (GArray) slides = plan_slides (notes, song, channel, selection, beats);
  g_autoptr (GArray) kept = ond_event_array_new ();
  g_autoptr (GArray) added = ond_event_array_new ();
  const double range = widen_range (song, channel, slides);
  guint index = 0;

  if (slides->len == 0)
    return TRUE;

  for (guint i = 0; i < slides->len; i++) {
    const Slide *slide = &g_array_index (slides, Slide, i);
    const OndRamp ramp = { { slide->times.start, slide->times.end - OND_WHEEL_INTERVAL },
                           { 0, slide->cents * -OND_BEND_MIN / range } };
    const OndEvent center = { .time = slide->times.end };
    g_autoptr (GArray) line = sample_ramp (&ramp, ramp.times[0], ramp.times[1]);
    /* The slide before may have centered the wheel just where this one starts. */
    const guint n_skipped = i > 0 && slide[-1].times.end == slide->times.start;

    append_scaled (kept, wheel, &index, ond_event_list_search (wheel, slide->times.start),
                   old_range / range);
    index = ond_event_list_search (wheel, slide->times.end);
    g_array_append_vals (added, &g_array_index (line, OndEvent, n_skipped), line->len - n_skipped);
    g_array_append_val (added, center);
  }

  append_scaled (kept, wheel, &index, ond_event_list_get_length (wheel), old_range / range);
  ond_song_set_events (song, channel, OND_LANE_NOTES, notes);
  ond_song_set_events (song, channel, OND_LANE_WHEEL, kept);

  return ond_lane_add (song, channel, OND_LANE_WHEEL, added, NULL);
}

OndSong *
ond_wheel_slide (const OndSong *song, const OndSelection *selection, double beats)
{
  g_autoptr (OndSong) result = ond_song_copy (song);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndChannel *channel = ond_song_get_channel (song, id);

    if (channel && ond_module_has (channel->mode, OND_PARAM_WHEEL_RANGE) &&
        ond_selection_may_have_lane (selection, id, OND_LANE_NOTES) &&
        !slide_channel (result, id, selection, beats))
      return ond_song_ref (song);
  }

  return g_steal_pointer (&result);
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
