#include "ui/views/piano-roll/ond-roll-drag.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  DRAG_THRESHOLD = 3, /* Pixels. */
  EDGE_WIDTH = 6,
  MAX_OVERSHOOT = 150,
  SCROLL_SPEED = 12, /* Pixels per second, for each pixel past the edge. */
};

static OndRollPosition
make_position (const OndRollState *state, const OndRollPointer *pointer)
{
  const OndTime time = ond_roll_viewport_x_to_time (&state->view, pointer->x);

  return (OndRollPosition){ *pointer, time, ond_grid_time_to_beat (state->song->grid, time),
                            ond_roll_viewport_y_to_key (&state->view, pointer->y) };
}

/* A gesture works on its own last result, and leaves the state's song alone if it edits nothing. */
static void
run (OndRollDrag *self, void (*func) (OndRollDrag *drag))
{
  OndRollState *state = self->state;
  g_autoptr (OndSong) shown = ond_song_ref (state->song);
  g_autoptr (OndSong) input = ond_song_ref (self->edited ? self->edited : shown);

  if (!func)
    return;

  ond_roll_state_take_song (state, ond_song_ref (input));
  func (self);

  if (state->song == input) {
    ond_roll_state_take_song (state, g_steal_pointer (&shown));
  } else {
    g_clear_pointer (&self->edited, ond_song_unref);
    self->edited = ond_song_ref (state->song);
  }
}

OndRollDrag *
ond_roll_drag_begin (OndRollState *state, const OndRollHit *hit, const OndRollPointer *pointer)
{
  OndRollDrag *self = g_new0 (OndRollDrag, 1);

  self->state = state;
  self->gesture = hit->gesture;
  self->label = hit->gesture->label;
  self->item = hit->item;
  self->seek = -1;
  self->start = self->last = self->now = make_position (state, pointer);
  self->before = *state;
  self->before.song = ond_song_ref (state->song);
  self->before.selection = ond_selection_copy (state->selection);
  self->range_before = ond_selection_model_get_range (state->selection_model);
  self->cycle_before = ond_timeline_get_cycle (state->timeline);

  if (self->item.event.id == 0)
    self->item.channel = state->channel;

  run (self, self->gesture->begin);
  self->base_selection = ond_selection_copy (state->selection);
  run (self, self->gesture->update);

  return self;
}

void
ond_roll_drag_update (OndRollDrag *self, double x, double y, gboolean alt)
{
  OndRollPointer pointer = self->start.pointer;

  self->has_moved |= hypot (x - pointer.x, y - pointer.y) > DRAG_THRESHOLD;

  if (!self->has_moved)
    return;

  pointer.x = x;
  pointer.y = y;
  pointer.alt = alt;
  self->last = self->now;
  self->now = make_position (self->state, &pointer);
  run (self, self->gesture->update);
}

void
ond_roll_drag_release (OndRollDrag *self)
{
  if (!self->has_moved)
    run (self, self->gesture->click);

  self->state->held_key = -1;
}

void
ond_roll_drag_cancel (OndRollDrag *self)
{
  OndRollState *state = self->state;

  ond_roll_state_take_song (state, ond_song_ref (self->before.song));
  ond_selection_assign (state->selection, self->before.selection);
  ond_selection_model_set_range (state->selection_model, self->range_before);
  ond_timeline_set_cycle (state->timeline, self->cycle_before);
  state->note_beats = self->before.note_beats;
  state->velocity = self->before.velocity;
  state->held_key = -1;
}

void
ond_roll_drag_free (OndRollDrag *self)
{
  ond_song_unref (self->before.song);
  g_clear_pointer (&self->edited, ond_song_unref);
  ond_selection_free (self->before.selection);
  ond_selection_free (self->base_selection);
  g_free (self->hint);
  g_free (self);
}

/* The distance by which @position is past an edge of @size. It is negative at the top or left. */
static double
get_overshoot (const OndRollDrag *self, OndRollAxes axis, double position, double size)
{
  const double overshoot = position - CLAMP (position, EDGE_WIDTH, size - EDGE_WIDTH);

  if (!self->has_moved || !(self->gesture->autoscroll & axis))
    return 0;

  return CLAMP (overshoot, -MAX_OVERSHOOT, MAX_OVERSHOOT);
}

static OndRollRect
get_overshoots (const OndRollDrag *self)
{
  const OndRollViewport *view = &self->state->view;

  return (OndRollRect){
    get_overshoot (self, OND_ROLL_AXIS_TIME, self->now.pointer.x, view->width),
    get_overshoot (self, OND_ROLL_AXIS_KEYS, self->now.pointer.y, view->height),
  };
}

gboolean
ond_roll_drag_is_at_edge (const OndRollDrag *self)
{
  const OndRollRect overshoot = get_overshoots (self);

  return overshoot.x != 0 || overshoot.y != 0;
}

void
ond_roll_drag_scroll (OndRollDrag *self, double seconds)
{
  const OndRollRect overshoot = get_overshoots (self);
  OndRollViewport *view = &self->state->view;

  ond_roll_viewport_scroll_to (view, view->x + overshoot.x * SCROLL_SPEED * seconds,
                               view->y + overshoot.y * SCROLL_SPEED * seconds);
  ond_roll_drag_update (self, self->now.pointer.x, self->now.pointer.y, self->now.pointer.alt);
}

OndSnap
ond_roll_drag_get_snap (const OndRollDrag *self)
{
  return self->now.pointer.alt ? OND_SNAP_OFF : ond_timeline_get_snap (self->state->timeline);
}

OndTime
ond_roll_drag_snap_time (const OndRollDrag *self, OndTime time)
{
  return ond_snap_time (ond_roll_drag_get_snap (self), self->before.song->grid, time);
}

double
ond_roll_drag_get_shift (const OndRollDrag *self, OndTime time)
{
  const OndGrid *grid = self->before.song->grid;
  const OndSnap snap = ond_roll_drag_get_snap (self);
  const double beat = ond_grid_time_to_beat (grid, time);
  const double shift = self->now.beat - self->start.beat;

  if (fabs (shift) < ond_snap_get_step (snap, grid, beat) / 2 || shift == 0)
    return 0;

  return ond_snap_round (snap, grid, beat + shift) - beat;
}

gboolean
ond_roll_drag_set_move (OndRollDrag *self, OndMove move)
{
  const gboolean differs =
    move.beats != self->last_move.beats || move.steps != self->last_move.steps;

  self->last_move = (OndMove){ move.beats, move.steps };

  return differs;
}

void
ond_roll_drag_set_hint (OndRollDrag *self, const char *format, ...)
{
  va_list arguments;

  g_free (self->hint);
  va_start (arguments, format);
  self->hint = g_strdup_vprintf (format, arguments);
  va_end (arguments);
}

void
ond_roll_drag_hint_position (OndRollDrag *self, OndTime time, gint key)
{
  const OndRollState *state = self->state;
  g_autofree char *name =
    key >= 0 ? ond_roll_state_dup_key_name (state, self->item.channel, (guint8) key) : NULL;
  g_autofree char *text = ond_roll_state_format_time (state, time);

  if (name)
    ond_roll_drag_set_hint (self, "%s · %s", name, text);
  else
    ond_roll_drag_set_hint (self, "%s", text);
}

void
ond_roll_drag_hint_length (OndRollDrag *self, double beats)
{
  const OndGrid *grid = self->state->song->grid;
  const double rounded = round (beats * 1000) / 1000;

  if (self->state->options.shows_seconds)
    ond_roll_drag_set_hint (self, _ ("%.0f ms"),
                            beats * ond_grid_get_tempo_at (grid, self->start.beat)->beat_length /
                              OND_MILLISECOND);
  else
    ond_roll_drag_set_hint (self, ngettext ("%g beat", "%g beats", rounded == 1 ? 1 : 2), rounded);
}

void
ond_roll_drag_audition (OndRollDrag *self, const OndEvent *notes, guint n_notes)
{
  memcpy (self->audition_notes, notes, n_notes * sizeof *notes);
  self->n_audition_notes = n_notes;
}

void
ond_roll_drag_set_guide (OndRollDrag *self, OndRollGuide guide, double start_y)
{
  const double x = ond_roll_viewport_time_to_x (&self->state->view, self->start.time);

  self->guide = guide;
  self->guide_rect =
    (OndRollRect){ x, start_y, self->now.pointer.x - x, self->now.pointer.y - start_y };
}

void
ond_roll_drag_select_item (OndRollDrag *self)
{
  ond_roll_state_select_item (self->state, &self->item);
}

void
ond_roll_drag_begin_rubber_band (OndRollDrag *self)
{
  if (!self->start.pointer.shift)
    ond_roll_state_deselect (self->state);

  ond_roll_state_clear_range (self->state);
}

void
ond_roll_drag_select (OndRollDrag *self, const OndRegion *region)
{
  ond_selection_assign (self->state->selection, self->base_selection);
  ond_selection_add_region (self->state->selection, self->state->song, region);
}

static void
update_pan (OndRollDrag *drag)
{
  const OndRollViewport *before = &drag->before.view;

  ond_roll_viewport_scroll_to (&drag->state->view,
                               before->x + drag->start.pointer.x - drag->now.pointer.x,
                               before->y + drag->start.pointer.y - drag->now.pointer.y);
}

const OndRollGesture ond_roll_gesture_pan = { .cursor = "all-scroll", .update = update_pan };
