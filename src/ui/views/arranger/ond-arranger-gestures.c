#include "ui/views/arranger/ond-arranger-gestures.h"

#include "edit/arrange/ond-sections.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  DRAG_THRESHOLD = 4, /* Pixels. */
  EDGE_DISTANCE = 5,
  LABEL_HEIGHT = 14, /* A cell that is not selected can be picked up by its label. */
  MAX_OVERSHOOT = 120,
  SCROLL_SPEED = 10, /* Pixels per second, for each pixel past the edge. */
};

/* A gesture turns the pointer's position into a step of up to three numbers, and then makes that
 * step in a copy of the drag's origin. */
struct _OndArrangerGesture {
  const char *cursor;
  const char *label;      /* Of the undo step, untranslated. */
  const char *copy_label; /* The same while Ctrl is held, if that copies. */
  void (*measure) (const OndArrangerDrag *drag, gint64 *step);
  void (*apply) (const OndArrangerDrag *drag, OndBlockEdit *edit, const gint64 *step);
};

static const OndArrangerViewport *
get_view (const OndArrangerDrag *drag)
{
  return &drag->arranger->view;
}

/* Positions are read on the origin's grid, which holds still while bars of other meters move. */
static double
get_beat (const OndArrangerDrag *drag)
{
  return ond_arranger_viewport_x_to_beat (get_view (drag), drag->pointer.x);
}

static gint64
get_nearest_bar_line (const OndArrangerDrag *drag, double beat)
{
  const OndBar bar = ond_grid_get_bar_at (drag->origin.song->grid, MAX (0, beat));

  return bar.index + (beat > bar.first_beat + bar.n_beats / 2);
}

static void
measure_corner (const OndArrangerDrag *drag, gint64 *step)
{
  step[0] = ond_arranger_viewport_x_to_bar (get_view (drag), drag->pointer.x);
  step[1] = ond_arranger_viewport_y_to_row (get_view (drag), drag->pointer.y);
}

static void
extend_block (const OndArrangerDrag *drag, OndBlockEdit *edit, const gint64 *step)
{
  if (drag->hit.area != OND_ARRANGER_AREA_HEADERS)
    edit->block.cursor.bar = step[0];

  if (drag->hit.area != OND_ARRANGER_AREA_BARS)
    edit->block.cursor.channel = get_view (drag)->channels[step[1]];
}

static void
measure_move (const OndArrangerDrag *drag, gint64 *step)
{
  const gint64 first = ond_block_edit_get_cells (&drag->origin).first_bar;
  const double beat = ond_grid_get_bar (drag->origin.song->grid, first).first_beat;

  step[0] = get_nearest_bar_line (drag, beat + get_beat (drag) - drag->start_beat) - first;
  step[1] = (gint64) ond_arranger_viewport_y_to_row (get_view (drag), drag->pointer.y) -
            ond_arranger_viewport_get_row (get_view (drag), drag->hit.cell.channel);
  step[2] = drag->pointer.control;
}

static void
move_block (const OndArrangerDrag *drag, OndBlockEdit *edit, const gint64 *step)
{
  ond_block_edit_move (edit, get_view (drag), step[0], (gint) step[1], step[2] != 0);
}

static void
measure_bar_line (const OndArrangerDrag *drag, gint64 *step)
{
  step[0] = get_nearest_bar_line (drag, get_beat (drag));
}

static void
repeat_block (const OndArrangerDrag *drag, OndBlockEdit *edit, const gint64 *step)
{
  const OndBarRange cells = ond_block_edit_get_cells (edit);

  ond_block_edit_repeat (edit, step[0] - cells.first_bar - cells.n_bars);
}

/* A section takes the place of the one under the pointer. A copy goes to its nearer side. */
static void
measure_section (const OndArrangerDrag *drag, gint64 *step)
{
  const OndSong *song = drag->origin.song;
  const OndTime time = ond_grid_beat_to_time (song->grid, get_beat (drag));
  const gint index = MAX (0, ond_sections_find (song, time));
  const OndTimeRange range = ond_sections_get_range (song, (guint) index);

  step[0] = index + (drag->pointer.control && time > (range.start + range.end) / 2);
  step[1] = drag->pointer.control;
}

static void
move_section (const OndArrangerDrag *drag, OndBlockEdit *edit, const gint64 *step)
{
  if (step[1] || step[0] != drag->hit.section)
    ond_block_edit_take_song (edit, (step[1] ? ond_sections_duplicate : ond_sections_reorder) (
                                      edit->song, (guint) drag->hit.section, (guint) step[0]));

  ond_block_edit_select_section (edit, (guint) step[0]);
}

static void
move_section_start (const OndArrangerDrag *drag, OndBlockEdit *edit, const gint64 *step)
{
  const OndSong *song = drag->origin.song;
  const guint index = (guint) drag->hit.section;
  const gint64 first =
    index > 0
      ? ond_grid_get_bar_of_event (song->grid, ond_sections_get_range (song, index - 1).start)
            .index +
          1
      : 0;
  const gint64 bar = MAX (first, MIN (step[0], edit->block.cursor.bar));

  ond_block_edit_take_song (
    edit, ond_sections_move_start (song, index, ond_grid_get_bar_time (song->grid, bar)));
  ond_block_edit_select_section (edit, index);
}

/* clang-format off */
static const OndArrangerGesture select_gesture =
  { "default", NULL, NULL, measure_corner, extend_block };
static const OndArrangerGesture move_cells_gesture =
  { "grab", N_("Move Cells"), N_("Copy Cells"), measure_move, move_block };
static const OndArrangerGesture move_bars_gesture =
  { "grab", N_("Move Bars"), N_("Copy Bars"), measure_move, move_block };
static const OndArrangerGesture repeat_gesture =
  { "e-resize", N_("Repeat"), NULL, measure_bar_line, repeat_block };
static const OndArrangerGesture move_section_gesture =
  { "grab", N_("Move Section"), N_("Duplicate Section"), measure_section, move_section };
static const OndArrangerGesture section_start_gesture =
  { "col-resize", N_("Move Start of Section"), NULL, measure_bar_line, move_section_start };
/* clang-format on */

static OndArrangerArea
find_area (const OndArrangerViewport *view, double x, double y)
{
  const gboolean is_left = x < OND_ARRANGER_HEADER_WIDTH;

  if (y < OND_ARRANGER_RULER_HEIGHT && !is_left)
    return y < OND_ARRANGER_SECTION_HEIGHT ? OND_ARRANGER_AREA_SECTIONS : OND_ARRANGER_AREA_BARS;

  if (y < OND_ARRANGER_RULER_HEIGHT || y >= ond_arranger_viewport_row_to_y (view, view->n_rows))
    return OND_ARRANGER_AREA_NONE;

  return is_left ? OND_ARRANGER_AREA_HEADERS : OND_ARRANGER_AREA_CELLS;
}

OndArrangerHit
ond_arranger_hit_test (const OndArranger *arranger, double x, double y)
{
  const OndArrangerViewport *view = &arranger->view;
  const OndBlock block = ond_arrangement_get_block (arranger->arrangement);
  const OndBarRange cells = ond_block_get_cells (&block, view->song);
  const OndTime time =
    ond_grid_beat_to_time (view->song->grid, ond_arranger_viewport_x_to_beat (view, x));
  OndArrangerHit hit = { find_area (view, x, y),
                         { block.cursor.channel, ond_arranger_viewport_x_to_bar (view, x) },
                         -1 };

  if (hit.area == OND_ARRANGER_AREA_HEADERS || hit.area == OND_ARRANGER_AREA_CELLS)
    hit.cell.channel = view->channels[ond_arranger_viewport_y_to_row (view, y)];

  if (hit.cell.bar < view->n_bars)
    hit.section = ond_sections_find (view->song, time);

  if (hit.cell.bar >= cells.first_bar && hit.cell.bar < cells.first_bar + cells.n_bars)
    hit.is_selected = hit.area == OND_ARRANGER_AREA_CELLS
                        ? (cells.channels >> hit.cell.channel & 1) != 0
                        : hit.area == OND_ARRANGER_AREA_BARS && block.is_whole_bars;

  return hit;
}

static const OndArrangerGesture *
choose_section_gesture (const OndArranger *arranger, double x, OndArrangerHit *hit)
{
  const OndArrangerViewport *view = &arranger->view;
  const OndArrangerHit right = ond_arranger_hit_test (arranger, x + EDGE_DISTANCE, 0);

  if (right.section >= 0 &&
      fabs (x - ond_arranger_viewport_time_to_x (
                  view, ond_sections_get_range (view->song, (guint) right.section).start)) <=
        EDGE_DISTANCE) {
    *hit = right;
    return &section_start_gesture;
  }

  return hit->section >= 0 ? &move_section_gesture : NULL;
}

/* Whether the pointer is on the right edge of the selected block, or else on that of a cell with
 * notes. If so, @hit becomes the cell or the bar at that edge. */
static gboolean
find_edge (const OndArranger *arranger, const OndArrangerPointer *pointer, OndArrangerHit *hit)
{
  const OndArrangerViewport *view = &arranger->view;
  const OndRepeats *repeats = ond_arrangement_get_repeats (arranger->arrangement);
  const double width = ond_arranger_viewport_bar_to_x (view, hit->cell.bar + 1) -
                       ond_arranger_viewport_bar_to_x (view, hit->cell.bar);
  const double reach = MIN (EDGE_DISTANCE, width / 4);
  const OndArrangerHit left = ond_arranger_hit_test (arranger, pointer->x - reach, pointer->y);
  const OndArrangerHit right = ond_arranger_hit_test (arranger, pointer->x + reach, pointer->y);
  const gboolean ends_notes = left.area == OND_ARRANGER_AREA_CELLS &&
                              ond_repeats_get_cell (repeats, left.cell.channel, left.cell.bar) &&
                              !ond_repeats_get_cell (repeats, left.cell.channel, right.cell.bar);

  if (right.is_selected || !(left.is_selected || ends_notes))
    return FALSE;

  *hit = left;

  return TRUE;
}

static gboolean
is_on_label (const OndArranger *arranger, double y, const OndArrangerHit *hit)
{
  const OndArrangerViewport *view = &arranger->view;

  return hit->area == OND_ARRANGER_AREA_CELLS &&
         y < ond_arranger_viewport_row_to_y (view, ond_arranger_viewport_y_to_row (view, y)) +
               LABEL_HEIGHT &&
         ond_repeats_get_cell (ond_arrangement_get_repeats (arranger->arrangement),
                               hit->cell.channel, hit->cell.bar);
}

/* Sets @hit to what the gesture acts on. */
static const OndArrangerGesture *
choose_gesture (const OndArranger *arranger, const OndArrangerPointer *pointer, OndArrangerHit *hit)
{
  const gboolean is_whole_bars = ond_arrangement_get_block (arranger->arrangement).is_whole_bars;

  *hit = ond_arranger_hit_test (arranger, pointer->x, pointer->y);

  if (hit->area == OND_ARRANGER_AREA_NONE)
    return NULL;

  if (hit->area == OND_ARRANGER_AREA_SECTIONS)
    return choose_section_gesture (arranger, pointer->x, hit);

  if (pointer->shift || hit->area == OND_ARRANGER_AREA_HEADERS)
    return &select_gesture;

  /* Whole bars are taken by the ruler, so that cells inside them can still be selected. */
  if (is_whole_bars && hit->area == OND_ARRANGER_AREA_CELLS)
    hit->is_selected = FALSE;

  if (find_edge (arranger, pointer, hit))
    return &repeat_gesture;

  if (hit->is_selected || is_on_label (arranger, pointer->y, hit))
    return hit->area == OND_ARRANGER_AREA_BARS ? &move_bars_gesture : &move_cells_gesture;

  return &select_gesture;
}

const char *
ond_arranger_get_cursor (const OndArranger *arranger, const OndArrangerPointer *pointer)
{
  OndArrangerHit hit;
  const OndArrangerGesture *gesture = choose_gesture (arranger, pointer, &hit);

  return gesture ? gesture->cursor : "default";
}

void
ond_arranger_select_hit (OndArranger *arranger, const OndArrangerHit *hit)
{
  g_auto (OndBlockEdit) edit = ond_arranger_begin_edit (arranger);

  edit.block = ond_block_for_cell (hit->cell);
  edit.block.is_whole_bars = hit->area == OND_ARRANGER_AREA_BARS;

  if (hit->area == OND_ARRANGER_AREA_HEADERS)
    ond_block_set_bars (&edit.block, 0, arranger->view.n_bars);
  else if (hit->area == OND_ARRANGER_AREA_SECTIONS && hit->section >= 0)
    ond_block_edit_select_section (&edit, (guint) hit->section);

  ond_arranger_commit (arranger, NULL, NULL, &edit);
}

static void
make_step (OndArrangerDrag *self)
{
  const OndArrangerGesture *gesture = self->gesture;
  const char *label =
    self->pointer.control && gesture->copy_label ? gesture->copy_label : gesture->label;
  gint64 step[G_N_ELEMENTS (self->last_step)] = { 0 };
  g_auto (OndBlockEdit) edit = ond_block_edit_copy (&self->origin);

  gesture->measure (self, step);

  if (memcmp (step, self->last_step, sizeof step) == 0)
    return;

  memcpy (self->last_step, step, sizeof step);

  /* A drag that only selects goes on while the song changes, as it does during recording. */
  if (!label)
    ond_block_edit_take_song (&edit, ond_song_ref (ond_editor_get_song (self->arranger->editor)));

  gesture->apply (self, &edit, step);

  if (label && !self->is_editing && edit.song != self->origin.song) {
    ond_document_begin_gesture (ond_editor_get_document (self->arranger->editor), _ (label));
    self->is_editing = TRUE;
  }

  ond_arranger_commit (self->arranger, label, NULL, &edit);
}

void
ond_arranger_drag_begin (OndArrangerDrag *self,
                         OndArranger *arranger,
                         const OndArrangerPointer *pointer)
{
  OndArrangerHit hit;
  const OndArrangerGesture *gesture = choose_gesture (arranger, pointer, &hit);
  const gboolean extends = gesture == &select_gesture && pointer->shift;

  ond_arranger_drag_stop (self, TRUE);

  if (gesture && !extends && !hit.is_selected)
    ond_arranger_select_hit (arranger, &hit);

  *self = (OndArrangerDrag){ arranger,
                             gesture,
                             *pointer,
                             *pointer,
                             hit,
                             ond_arranger_viewport_x_to_beat (&arranger->view, pointer->x),
                             .last_step = { G_MININT64 } };

  if (gesture)
    self->origin = ond_arranger_begin_edit (arranger);

  if (extends) {
    self->origin.block.is_whole_bars = hit.area == OND_ARRANGER_AREA_BARS;
    self->origin.block.section = -1;
    make_step (self);
  }
}

void
ond_arranger_drag_update (OndArrangerDrag *self, const OndArrangerPointer *pointer)
{
  if (!self->gesture)
    return;

  self->pointer = *pointer;
  self->has_moved |=
    hypot (pointer->x - self->start.x, pointer->y - self->start.y) > DRAG_THRESHOLD;

  if (self->has_moved)
    make_step (self);
}

static double
get_overshoot (double position, double size)
{
  const double overshoot = position - CLAMP (position, 0, size - EDGE_DISTANCE);

  return CLAMP (overshoot, -MAX_OVERSHOOT, MAX_OVERSHOOT);
}

gboolean
ond_arranger_drag_scroll (OndArrangerDrag *self, double seconds)
{
  OndArrangerViewport *view;
  double dx = 0;
  double dy = 0;

  if (!self->gesture || !self->has_moved)
    return FALSE;

  view = &self->arranger->view;

  if (self->hit.area != OND_ARRANGER_AREA_HEADERS)
    dx = get_overshoot (self->pointer.x - OND_ARRANGER_HEADER_WIDTH, view->width);

  if (self->start.y >= OND_ARRANGER_RULER_HEIGHT)
    dy = get_overshoot (self->pointer.y - OND_ARRANGER_RULER_HEIGHT, view->height);

  ond_arranger_viewport_scroll_to (view, view->x + dx * SCROLL_SPEED * seconds,
                                   view->y + dy * SCROLL_SPEED * seconds);
  make_step (self);

  return dx != 0 || dy != 0;
}

/* A click selects only what is under it. In the ruler it also moves the playhead there. */
static void
click (OndArranger *arranger, const OndArrangerHit *hit)
{
  const OndSong *song = arranger->view.song;

  ond_arranger_select_hit (arranger, hit);

  if (hit->area == OND_ARRANGER_AREA_SECTIONS)
    ond_timeline_seek (arranger->timeline,
                       ond_sections_get_range (song, (guint) hit->section).start);
  else if (hit->area == OND_ARRANGER_AREA_BARS)
    ond_timeline_seek (arranger->timeline, ond_grid_get_bar_time (song->grid, hit->cell.bar));
}

void
ond_arranger_drag_release (OndArrangerDrag *self)
{
  const gboolean is_click = self->gesture && !self->has_moved && !self->start.shift;

  ond_arranger_drag_stop (self, TRUE);

  if (is_click)
    click (self->arranger, &self->hit);
}

void
ond_arranger_drag_stop (OndArrangerDrag *self, gboolean keep)
{
  if (!self->gesture)
    return;

  self->gesture = NULL;
  ond_block_edit_clear (&self->origin);

  if (self->is_editing)
    (keep ? ond_document_end_gesture
          : ond_document_cancel_gesture) (ond_editor_get_document (self->arranger->editor));

  if (!keep)
    ond_arrangement_set_block (self->arranger->arrangement, self->origin.block);
}

gboolean
ond_arranger_drag_depends_on_song (const OndArrangerDrag *self)
{
  return self->gesture && self->gesture->label;
}
