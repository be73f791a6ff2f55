#include "edit/notes/ond-notes.h"

#include "edit/notes/ond-lane-builder.h"
#include "edit/notes/ond-snap.h"
#include "model/ond-quantized-event.h"

#include <math.h>

OndSong *
ond_notes_add (const OndSong *song,
               guint channel,
               const OndEvent *notes,
               guint n_notes,
               OndSelection *added)
{
  g_autoptr (GArray) events = ond_event_array_new ();
  OndSong *result = ond_song_copy (song);

  g_array_append_vals (events, notes, n_notes);
  ond_lane_add (result, channel, OND_LANE_NOTES, events, added);

  return result;
}

static void
delete_lane (OndLaneBuilder *builder, gconstpointer data)
{
  for (guint i = 0; i < builder->n_selected; i++)
    ond_event_mark_removed (builder->selected[i]);
}

OndSong *
ond_notes_delete (const OndSong *song, const OndSelection *selection)
{
  return ond_lane_builder_run (song, selection, OND_BOTH_LANES, delete_lane, NULL, NULL);
}

static gboolean
keys_fit (const OndMove *move, const OndKeySet *keys)
{
  for (guint key = 0; key < OND_N_KEYS; key++) {
    if (keys->has[key] && ond_key_set_step (move->allowed_keys, (guint8) key, move->steps) < 0)
      return FALSE;
  }

  return TRUE;
}

OndMove
ond_move_limit (OndMove move, const OndGrid *grid, const OndSelectionInfo *info)
{
  const double room = ond_grid_time_to_beat (grid, OND_MAX_SONG_LENGTH) -
                      ond_grid_time_to_beat (grid, info->last_start);

  move.beats = CLAMP (move.beats, -ond_grid_time_to_beat (grid, info->start), MAX (room, 0));
  move.steps = CLAMP (move.steps, -OND_N_KEYS, OND_N_KEYS);

  while (move.steps != 0 && !keys_fit (&move, &info->moving_keys))
    move.steps += move.steps < 0 ? 1 : -1;

  return move;
}

/* A move, computed once for all events. */
typedef struct {
  const OndGrid *grid;
  double beats;
  gboolean is_steady; /* Every event moves by exactly @time. */
  OndTime time;
  guint fixed_channels;
  guint8 keys[OND_N_KEYS];
} Shift;

static Shift
plan_shift (const OndSong *song, const OndSelection *selection, OndMove wanted)
{
  const OndSelectionInfo info = ond_selection_measure (selection, song);
  const OndMove move = ond_move_limit (wanted, song->grid, &info);
  guint n_tempos;
  const OndTempo *tempos = ond_grid_get_tempos (song->grid, &n_tempos);
  const double time = move.beats * tempos->beat_length;
  Shift shift = { song->grid, move.beats, time == 0 || (n_tempos == 1 && time == round (time)),
                  llround (time), info.fixed_channels };

  for (guint key = 0; key < OND_N_KEYS; key++) {
    if (info.moving_keys.has[key])
      shift.keys[key] = (guint8) ond_key_set_step (move.allowed_keys, (guint8) key, move.steps);
  }

  return shift;
}

static void
shift_event (const Shift *shift, const OndLaneBuilder *builder, OndEvent *event)
{
  if (builder->lane == OND_LANE_NOTES && !(shift->fixed_channels >> builder->channel & 1))
    event->key = shift->keys[event->key];

  if (shift->is_steady)
    ond_event_set_time (event, event->time + shift->time);
  else
    ond_event_shift (event, shift->grid, shift->grid, shift->beats);
}

static void
move_lane (OndLaneBuilder *builder, gconstpointer shift)
{
  for (guint i = 0; i < builder->n_selected; i++)
    shift_event (shift, builder, builder->selected[i]);
}

OndSong *
ond_notes_move (const OndSong *song, const OndSelection *selection, OndMove move)
{
  const Shift shift = plan_shift (song, selection, move);

  return ond_lane_builder_run (song, selection, OND_BOTH_LANES, move_lane, &shift, NULL);
}

static void
copy_lane (OndLaneBuilder *builder, gconstpointer shift)
{
  for (guint i = 0; i < builder->n_selected; i++) {
    OndEvent copy = *builder->selected[i];

    shift_event (shift, builder, &copy);
    g_array_append_val (builder->added, copy);
  }
}

OndSong *
ond_notes_copy (const OndSong *song, OndSelection *selection, OndMove move)
{
  g_autoptr (OndSelection) originals = ond_selection_copy (selection);
  const Shift shift = plan_shift (song, originals, move);

  ond_selection_clear (selection);

  return ond_lane_builder_run (song, originals, OND_BOTH_LANES, copy_lane, &shift, selection);
}

typedef struct {
  OndEdge edge;
  double beats;
  double min_beats;
} Resize;

static void
resize_lane (OndLaneBuilder *builder, gconstpointer data)
{
  const OndTime max_duration = ond_revision_get_max_duration (builder->song->revision);
  const OndGrid *grid = builder->song->grid;
  const Resize *resize = data;

  for (guint i = 0; i < builder->n_selected; i++) {
    OndEvent *note = builder->selected[i];
    const OndTime end_time = ond_event_get_end (note);
    const double start = ond_grid_time_to_beat (grid, note->time);
    const double end = ond_grid_time_to_beat (grid, end_time);
    const double spare = MAX (0, end - start - resize->min_beats);

    if (resize->edge == OND_EDGE_END) {
      ond_event_set_end (note, ond_grid_beat_to_time (grid, end + MAX (resize->beats, -spare)));
    } else {
      const OndTime time = ond_grid_beat_to_time (grid, start + MIN (resize->beats, spare));

      ond_event_set_time (note, MAX (time, end_time - max_duration));
      ond_event_set_end (note, end_time);
    }
  }
}

OndSong *
ond_notes_resize (const OndSong *song,
                  const OndSelection *selection,
                  OndEdge edge,
                  double beats,
                  double min_beats)
{
  const Resize resize = { edge, beats, min_beats };

  return ond_lane_builder_run (song, selection, OND_NOTES, resize_lane, &resize, NULL);
}

static void
set_lane_length (OndLaneBuilder *builder, gconstpointer data)
{
  const double *beats = data;

  for (guint i = 0; i < builder->n_selected; i++) {
    const double start = ond_grid_time_to_beat (builder->song->grid, builder->selected[i]->time);

    ond_event_set_end (builder->selected[i],
                       ond_grid_beat_to_time (builder->song->grid, start + *beats));
  }
}

OndSong *
ond_notes_set_length (const OndSong *song, const OndSelection *selection, double beats)
{
  return ond_lane_builder_run (song, selection, OND_NOTES, set_lane_length, &beats, NULL);
}

static void
slice_lane (OndLaneBuilder *builder, gconstpointer data)
{
  const OndTime time = *(const OndTime *) data;

  for (guint i = 0; i < builder->n_selected; i++) {
    OndEvent *note = builder->selected[i];
    OndEvent rest = *note;

    if (time - note->time <= OND_SNAP_TOLERANCE ||
        ond_event_get_end (note) - time <= OND_SNAP_TOLERANCE)
      continue;

    ond_event_set_time (&rest, time);
    ond_event_set_end (&rest, ond_event_get_end (note));
    ond_event_set_end (note, time);
    g_array_append_val (builder->added, rest);
  }
}

OndSong *
ond_notes_slice (const OndSong *song, OndSelection *selection, OndTime time)
{
  return ond_lane_builder_run (song, selection, OND_NOTES, slice_lane, &time, selection);
}

static void
glue_lane (OndLaneBuilder *builder, gconstpointer data)
{
  const OndTime max_duration = ond_revision_get_max_duration (builder->song->revision);
  OndEvent *heads[OND_N_KEYS] = { NULL };

  for (guint i = 0; i < builder->n_selected; i++) {
    OndEvent *note = builder->selected[i];
    OndEvent *head = heads[note->key];

    if (head && ond_event_get_end (note) - head->time <= max_duration) {
      ond_event_set_end (head, MAX (ond_event_get_end (head), ond_event_get_end (note)));
      ond_event_mark_removed (note);
    } else {
      heads[note->key] = note;
    }
  }
}

OndSong *
ond_notes_glue (const OndSong *song, const OndSelection *selection)
{
  return ond_lane_builder_run (song, selection, OND_NOTES, glue_lane, NULL, NULL);
}

static void
take_lane (OndLaneBuilder *builder, gconstpointer data)
{
  GArray *const *taken = data;

  for (guint i = 0; i < builder->n_selected; i++) {
    g_array_append_vals (taken[builder->lane], builder->selected[i], 1);
    ond_event_mark_removed (builder->selected[i]);
  }
}

OndSong *
ond_notes_move_to_channel (const OndSong *song, OndSelection *selection, guint channel)
{
  g_autoptr (GArray) notes = ond_event_array_new ();
  g_autoptr (GArray) wheel = ond_event_array_new ();
  GArray *const taken[OND_N_LANES] = { [OND_LANE_NOTES] = notes, [OND_LANE_WHEEL] = wheel };
  OndSong *result = ond_lane_builder_run (song, selection, OND_BOTH_LANES, take_lane, taken, NULL);

  ond_selection_clear (selection);

  for (OndLane lane = 0; lane < OND_N_LANES; lane++)
    ond_lane_add (result, channel, lane, taken[lane], selection);

  return result;
}

typedef struct {
  double factor;
  double offset;
} Scaling;

double
ond_ramp_get_value (const OndRamp *self, OndTime time)
{
  const OndTime span = self->times[1] - self->times[0];
  const double fraction = span == 0 ? 1 : (double) (time - self->times[0]) / (double) span;

  return self->values[0] + (self->values[1] - self->values[0]) * CLAMP (fraction, 0, 1);
}

static void
scale_velocities (OndLaneBuilder *builder, gconstpointer data)
{
  const Scaling *scaling = data;

  for (guint i = 0; i < builder->n_selected; i++)
    ond_event_set_velocity (builder->selected[i],
                            builder->selected[i]->velocity * scaling->factor + scaling->offset);
}

OndSong *
ond_velocities_scale (const OndSong *song,
                      const OndSelection *selection,
                      double factor,
                      double offset)
{
  const Scaling scaling = { factor, offset };

  return ond_lane_builder_run (song, selection, OND_NOTES, scale_velocities, &scaling, NULL);
}

static void
ramp_velocities (OndLaneBuilder *builder, gconstpointer ramp)
{
  for (guint i = 0; i < builder->n_selected; i++)
    ond_event_set_velocity (builder->selected[i],
                            ond_ramp_get_value (ramp, builder->selected[i]->time));
}

OndSong *
ond_velocities_ramp (const OndSong *song, const OndSelection *selection, const OndRamp *ramp)
{
  return ond_lane_builder_run (song, selection, OND_NOTES, ramp_velocities, ramp, NULL);
}

static void
multiply_velocities (OndLaneBuilder *builder, gconstpointer ramp)
{
  for (guint i = 0; i < builder->n_selected; i++) {
    OndEvent *note = builder->selected[i];

    ond_event_set_velocity (note, note->velocity * ond_ramp_get_value (ramp, note->time));
  }
}

OndSong *
ond_velocities_ramp_relative (const OndSong *song,
                              const OndSelection *selection,
                              const OndRamp *ramp)
{
  return ond_lane_builder_run (song, selection, OND_NOTES, multiply_velocities, ramp, NULL);
}
