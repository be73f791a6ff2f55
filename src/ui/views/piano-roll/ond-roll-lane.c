/* The pane under the canvas: the current channel's velocities, or its pitch wheel. */

#include "edit/notes/ond-wheel.h"
#include "ui/views/piano-roll/ond-roll-draw.h"
#include "ui/views/piano-roll/ond-roll-menus.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  HEAD_SIZE = 7,
  MAX_HEADS = 300, /* With more events in view, their heads are not drawn. */
  MIN_LABEL_GAP = 18,
  PADDING = 6,
};

struct _OndRollLane {
  OndRollPane parent_instance;
};

G_DEFINE_FINAL_TYPE (OndRollLane, ond_roll_lane, OND_TYPE_ROLL_PANE)

/* The events that fall on one pixel of the width. */
typedef struct {
  double x;
  double top;
  double bottom;
  double last; /* The y of the last event. */
  gboolean is_selected;
} Column;

typedef struct {
  OndRollPane *pane;
  GtkSnapshot *snapshot;
  const OndRollState *state;
  OndLane lane;
  double height;
  GdkRGBA colors[2];   /* Plain, and selected. */
  GtkSnapshot *labels; /* The labels, which are drawn over the events. */
} Painter;

static double
get_y (const Painter *painter, const OndEvent *event)
{
  return ond_lane_value_to_y (painter->lane, painter->height,
                              painter->lane == OND_LANE_NOTES ? event->velocity : event->bend);
}

/* With @merges, there is one column per pixel. Otherwise there is one per event. */
static GArray *
dup_columns (const Painter *painter, guint first, guint end, gboolean merges)
{
  const OndRollState *state = painter->state;
  GArray *columns = g_array_new (FALSE, FALSE, sizeof (Column));
  Column *column = NULL;
  OndEventIter iter;

  ond_event_iter_init (&iter, state->song->events[state->channel][painter->lane], first);

  for (guint i = first; i < end; i++) {
    const OndEvent *event = ond_event_iter_next (&iter);
    const double x = ond_roll_viewport_time_to_x (&state->view, event->time);
    const double y = get_y (painter, event);

    if (!column || !merges || column->x != x) {
      g_array_append_vals (columns, &(Column){ x, y, y }, 1);
      column = &g_array_index (columns, Column, columns->len - 1);
    }

    column->top = MIN (column->top, y);
    column->bottom = MAX (column->bottom, y);
    column->last = y;
    column->is_selected |=
      ond_selection_has (state->selection, state->channel, painter->lane, event);
  }

  return columns;
}

static void
draw_head (const Painter *painter, double x, double y, GdkRGBA color, double size)
{
  ond_roll_draw_rounded (painter->snapshot, color,
                         (OndRollRect){ x - (size - 1) / 2, y - (size - 1) / 2, size, size },
                         size / 2);
}

static void
draw_heads (const Painter *painter, const GArray *columns)
{
  for (guint i = 0; i < 2 * columns->len; i++) {
    const guint index = i < columns->len ? i : i - columns->len;
    const Column *column = &g_array_index (columns, Column, index);
    /* The moves of a slide run together, so only its ends get a head. */
    const gboolean is_inside = painter->lane == OND_LANE_WHEEL && index > 0 &&
                               index + 1 < columns->len &&
                               column[1].x - column[-1].x < HEAD_SIZE * 2;

    /* The selected ones go on top. */
    if (column->is_selected == (i >= columns->len) && !is_inside)
      draw_head (painter, column->x, column->top, painter->colors[column->is_selected], HEAD_SIZE);
  }
}

static void
draw_stems (const Painter *painter, const GArray *columns)
{
  for (guint i = 0; i < columns->len; i++) {
    const Column *column = &g_array_index (columns, Column, i);

    ond_draw_rect (painter->snapshot, painter->colors[column->is_selected], column->x, column->top,
                   1, painter->height - column->top);
  }
}

static void
draw_held_bend (const Painter *painter, double left, double right, double y, GdkRGBA color)
{
  const double center = ond_lane_value_to_y (OND_LANE_WHEEL, painter->height, 0);

  ond_draw_rect (painter->snapshot, ond_color_with_alpha (color, 0.2f), left, MIN (y, center),
                 right - left, fabs (y - center));
  ond_draw_rect (painter->snapshot, color, left, y, right - left, 1);
}

static void
draw_curve (const Painter *painter, const GArray *columns, gint16 first_bend)
{
  Column previous = { .last = ond_lane_value_to_y (OND_LANE_WHEEL, painter->height, first_bend) };

  for (guint i = 0; i < columns->len; i++) {
    const Column *column = &g_array_index (columns, Column, i);
    const double top = MIN (column->top, previous.last);

    if (column->x > previous.x)
      draw_held_bend (painter, previous.x, column->x, previous.last,
                      painter->colors[previous.is_selected]);

    ond_draw_rect (painter->snapshot, painter->colors[column->is_selected], column->x, top, 1,
                   MAX (column->bottom, previous.last) - top + 1);
    previous = *column;
  }

  draw_held_bend (painter, previous.x, MAX (previous.x, painter->state->view.width), previous.last,
                  painter->colors[0]);
}

static void
draw_events (const Painter *painter)
{
  const OndRollState *state = painter->state;
  const OndEventList *list = state->song->events[state->channel][painter->lane];
  const OndTime left = ond_roll_viewport_x_to_time (&state->view, -HEAD_SIZE);
  const guint first = ond_event_list_search (list, left);
  const guint end = ond_event_list_search (
    list, ond_roll_viewport_x_to_time (&state->view, state->view.width + HEAD_SIZE) + 1);
  const gboolean is_crowded = end - first > MAX_HEADS;
  g_autoptr (GArray) columns = dup_columns (painter, first, end, is_crowded);

  if (painter->lane == OND_LANE_NOTES)
    draw_stems (painter, columns);
  else
    draw_curve (painter, columns, ond_wheel_get_bend (state->song, state->channel, left - 1));

  if (!is_crowded)
    draw_heads (painter, columns);
}

static void
draw_axis_line (const Painter *painter, double value, const char *label, float alpha)
{
  GtkWidget *widget = GTK_WIDGET (painter->pane);
  const double y = ond_lane_value_to_y (painter->lane, painter->height, value);
  const double x =
    painter->state->view.width - ond_roll_pane_measure_text (painter->pane, label) - PADDING;

  ond_draw_rect (painter->snapshot, ond_color_text (widget, alpha), 0, y, x - PADDING, 1);
  ond_roll_draw_rounded (painter->labels,
                         ond_color_with_alpha (ond_color_lookup (widget, "view_bg_color"), 0.8f),
                         (OndRollRect){ x - 3, y - MIN_LABEL_GAP / 3.0, painter->state->view.width,
                                        MIN_LABEL_GAP * 2 / 3.0 },
                         3);
  ond_roll_pane_draw_text (painter->pane, painter->labels, label, ond_color_text (widget, 0.7f), x,
                           y);
}

/* The smallest number of semitones between labels that leaves room for them. */
static double
choose_interval (double range, double height)
{
  static const double intervals[] = {
    0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 120, 240
  };
  const double half = ond_lane_value_to_y (OND_LANE_WHEEL, height, 0) -
                      ond_lane_value_to_y (OND_LANE_WHEEL, height, -OND_BEND_MIN);

  for (guint i = 0; i < G_N_ELEMENTS (intervals) && intervals[i] <= range; i++) {
    if (half * intervals[i] / range >= MIN_LABEL_GAP && (intervals[i] >= 1 || range < 1))
      return intervals[i];
  }

  return range;
}

static void
draw_semitones (const Painter *painter)
{
  const double range = ond_wheel_get_range (painter->state->song, painter->state->channel) / 100.0;
  const double interval = choose_interval (range, painter->height);
  const int n_levels = (int) (range / interval + 1e-6);

  for (int i = -n_levels; i <= n_levels; i++) {
    /* Translators: st is short for semitones. */
    g_autofree char *label = g_strdup_printf (_ ("%+g st"), i * interval);

    draw_axis_line (painter, i * interval / range * -OND_BEND_MIN, i == 0 ? "0" : label,
                    i == 0 ? 0.2f : 0.07f);
  }
}

static const char *
get_placeholder (const OndRollState *state)
{
  const OndChannel *header = ond_song_get_channel (state->song, state->channel);

  if (state->options.lane != OND_LANE_WHEEL)
    return NULL;

  if (header && ond_channel_get_wheel_range (header) == 0)
    return _ ("This instrument ignores the pitch wheel");

  if (ond_event_list_get_length (state->song->events[state->channel][OND_LANE_WHEEL]) == 0)
    return _ ("Click for a point, drag to draw, or drag with Shift for a line");

  return NULL;
}

static void
draw_content (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  GtkWidget *widget = GTK_WIDGET (pane);
  const Painter painter = {
    pane,
    snapshot,
    state,
    state->options.lane,
    gtk_widget_get_height (widget),
    { ond_color_for_channel (state->channel), ond_color_text (widget, 1) },
    gtk_snapshot_new (),
  };
  g_autoptr (GskRenderNode) labels = NULL;

  if (painter.lane == OND_LANE_WHEEL) {
    draw_semitones (&painter);
  } else {
    draw_axis_line (&painter, OND_MAX_VELOCITY, "127", 0.07f);
    draw_axis_line (&painter, 64, "64", 0.07f);
    draw_axis_line (&painter, 0, "0", 0.07f);
  }

  if (get_placeholder (state))
    ond_roll_pane_draw_text (pane, painter.labels, get_placeholder (state),
                             ond_color_text (widget, 0.7f), 2 * PADDING, painter.height * 0.2);

  draw_events (&painter);
  labels = gtk_snapshot_free_to_node (painter.labels);
  gtk_snapshot_append_node (snapshot, labels);
}

static void
ond_roll_lane_draw (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  ond_roll_draw_grid (pane, snapshot, state);
  ond_roll_draw_markers (pane, snapshot, state);

  if (state->channel < OND_N_TRACKS)
    draw_content (pane, snapshot, state);
}

static void
ond_roll_lane_draw_overlay (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  OndRollHit hit;
  const OndRollPointer *pointer = ond_roll_pane_get_hover (pane, &hit);

  if (pointer && hit.item.event.id != 0) {
    const Painter painter = { pane, snapshot, state, hit.item.lane, pointer->height };

    draw_head (&painter, ond_roll_viewport_time_to_x (&state->view, hit.item.event.time),
               get_y (&painter, &hit.item.event),
               ond_color_with_alpha (ond_color_for_channel (state->channel), 0.45f),
               2 * HEAD_SIZE - 1);
  }

  ond_roll_draw_playhead (pane, snapshot, state);
  ond_roll_draw_drag (pane, snapshot);
}

static GMenuModel *
ond_roll_lane_dup_menu (OndRollPane *pane, const OndRollPointer *pointer)
{
  const OndRollState *state = ond_roll_get_state (ond_roll_pane_get_roll (pane));

  return ond_roll_menu_new (state->options.lane == OND_LANE_WHEEL ? "wheel" : "velocity", state);
}

static void
ond_roll_lane_class_init (OndRollLaneClass *klass)
{
  OndRollPaneClass *pane_class = OND_ROLL_PANE_CLASS (klass);

  pane_class->hit_test = ond_roll_hit_test_lane;
  pane_class->axes = OND_ROLL_AXIS_TIME;
  pane_class->draw = ond_roll_lane_draw;
  pane_class->draw_overlay = ond_roll_lane_draw_overlay;
  pane_class->dup_menu = ond_roll_lane_dup_menu;

  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "rolllane");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_SLIDER);
}

static void
ond_roll_lane_init (OndRollLane *self)
{
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
}
