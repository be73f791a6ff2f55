/* The pane above the canvas. Its upper band shows the loop point, the end, the cycle, and the
 * changes of tempo and meter. Its lower band shows bars or seconds. */

#include "ui/views/piano-roll/ond-roll-draw.h"
#include "ui/views/piano-roll/ond-roll-menus.h"
#include "ui/views/piano-roll/ond-roll-viewport.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  PADDING = 5,
  PLAYHEAD_SIZE = 6,
};

/* The label of a change of tempo or meter, as it was last drawn. */
typedef struct {
  double x;
  double width;
  double beat;
} TempoLabel;

struct _OndRollRuler {
  OndRollPane parent_instance;

  GArray *labels;
};

G_DEFINE_FINAL_TYPE (OndRollRuler, ond_roll_ruler, OND_TYPE_ROLL_PANE)

static const OndRollState *
get_state (gpointer self)
{
  return ond_roll_get_state (ond_roll_pane_get_roll (self));
}

static void
draw_scale (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  GtkWidget *widget = GTK_WIDGET (pane);
  const double height = gtk_widget_get_height (widget);
  const double middle = (OND_ROLL_MARKER_BAND + height) / 2;
  const GdkRGBA strong = ond_color_text (widget, 0.9f);
  const GdkRGBA weak = ond_color_text (widget, 0.5f);
  const GdkRGBA tick = ond_color_text (widget, 0.28f);
  g_autoptr (GArray) lines =
    state->options.shows_seconds
      ? ond_roll_lines_for_seconds (&state->view)
      : ond_roll_lines_for_bars (&state->view, state->song->grid, OND_SNAP_OFF);

  for (guint i = 0; i < lines->len; i++) {
    const OndRollLine *line = &g_array_index (lines, OndRollLine, i);
    const gboolean is_major = line->weight == OND_ROLL_LINE_BAR;
    const double length = is_major && *line->label ? height - OND_ROLL_MARKER_BAND - 3 : 5;

    ond_draw_rect (snapshot, tick, line->x, height - length, 1, length);

    if (*line->label)
      ond_roll_pane_draw_text (pane, snapshot, line->label, is_major ? strong : weak,
                               line->x + PADDING, middle - 1);
  }
}

/* A flag shows a repeat sign: two bar lines, with the dots facing the part that repeats. */
static void
draw_flag (GtkWidget *widget, GtkSnapshot *snapshot, double x, GdkRGBA color, gboolean is_start)
{
  static const OndRollRect strokes[] = {
    { 4, 4, 3, 10 },
    { 8, 4, 1, 10 },
    { 11, 6, 2, 2 },
    { 11, 10, 2, 2 },
  };
  const GdkRGBA background = ond_color_lookup (widget, "view_bg_color");

  if (x < -OND_ROLL_FLAG_WIDTH || x > gtk_widget_get_width (widget))
    return;

  ond_roll_draw_rounded (snapshot, color,
                         (OndRollRect){ x, 1, OND_ROLL_FLAG_WIDTH, OND_ROLL_MARKER_BAND - 2 }, 3);
  ond_draw_rect (snapshot, color, x, 1, 3, OND_ROLL_MARKER_BAND - 2);

  for (guint i = 0; i < G_N_ELEMENTS (strokes); i++) {
    const OndRollRect *stroke = &strokes[i];

    ond_draw_rect (snapshot, background,
                   x + (is_start ? stroke->x : OND_ROLL_FLAG_WIDTH - stroke->x - stroke->width),
                   stroke->y, stroke->width, stroke->height);
  }
}

static char *
dup_label_text (const OndTempo *tempo, const OndTimeSignature *meter)
{
  g_autofree char *bpm =
    tempo ? g_strdup_printf (_ ("%g BPM"), round (6000.0 * OND_SECOND / tempo->beat_length) / 100)
          : NULL;

  if (!meter)
    return g_steal_pointer (&bpm);

  return g_strdup_printf ("%s%s%u/%u", tempo ? bpm : "", tempo ? "  " : "", meter->numerator,
                          meter->denominator);
}

static double
avoid_flag (double x, double flag_x)
{
  return x > flag_x - OND_ROLL_FLAG_WIDTH && x < flag_x + OND_ROLL_FLAG_WIDTH
           ? flag_x + OND_ROLL_FLAG_WIDTH
           : x;
}

/* A label that would overlap the previous one is drawn as a tick. */
static void
draw_tempo_label (OndRollRuler *self,
                  GtkSnapshot *snapshot,
                  double beat,
                  const OndTempo *tempo,
                  const OndTimeSignature *meter)
{
  OndRollPane *pane = OND_ROLL_PANE (self);
  const OndRollState *state = get_state (self);
  const TempoLabel *last =
    self->labels->len > 0 ? &g_array_index (self->labels, TempoLabel, self->labels->len - 1) : NULL;
  const double x =
    ond_roll_viewport_time_to_x (&state->view, ond_grid_beat_to_time (state->song->grid, beat));
  const GdkRGBA color = ond_color_text (GTK_WIDGET (self), 0.7f);
  TempoLabel label = { avoid_flag (x, ond_roll_get_loop_flag_x (state)), 0, beat };
  g_autofree char *text = NULL;

  if (last && label.x < last->x + last->width) {
    ond_draw_rect (snapshot, color, x, OND_ROLL_MARKER_BAND - 2, 1, 2);
    return;
  }

  text = dup_label_text (tempo, meter);
  label.width = ond_roll_pane_measure_text (pane, text) + 2 * PADDING;
  g_array_append_val (self->labels, label);

  ond_draw_rect (snapshot, color, x, 2, 1, OND_ROLL_MARKER_BAND - 2);
  ond_roll_pane_draw_text (pane, snapshot, text, color, label.x + PADDING,
                           OND_ROLL_MARKER_BAND / 2.0);
}

/* The tempo and meter in force are shown at the left edge, unless another label is in the way. */
static void
draw_current_tempo (OndRollRuler *self, GtkSnapshot *snapshot, const OndRollState *state)
{
  OndRollPane *pane = OND_ROLL_PANE (self);
  const OndGrid *grid = state->song->grid;
  const double beat = ond_grid_time_to_beat (grid, ond_roll_viewport_x_to_time (&state->view, 0));
  const OndTempo *tempo = ond_grid_get_tempo_at (grid, beat);
  const OndBar bar = ond_grid_get_bar_at (grid, beat);
  g_autofree char *text =
    dup_label_text (tempo, &(OndTimeSignature){ 0, bar.numerator, bar.denominator });
  const TempoLabel label = { 0, ond_roll_pane_measure_text (pane, text) + 2 * PADDING,
                             tempo->beat };

  if (self->labels->len > 0 && g_array_index (self->labels, TempoLabel, 0).x < label.width)
    return;

  g_array_prepend_val (self->labels, label);
  ond_roll_pane_draw_text (pane, snapshot, text, ond_color_text (GTK_WIDGET (self), 0.55f), PADDING,
                           OND_ROLL_MARKER_BAND / 2.0);
}

static void
draw_tempo_labels (OndRollRuler *self, GtkSnapshot *snapshot, const OndRollState *state)
{
  const OndGrid *grid = state->song->grid;
  const OndRollViewport *view = &state->view;
  const double last = ond_grid_time_to_beat (grid, ond_roll_viewport_x_to_time (view, view->width));
  guint n_tempos;
  guint n_meters;
  const OndTempo *tempos = ond_grid_get_tempos (grid, &n_tempos);
  const OndTimeSignature *meters = ond_grid_get_time_signatures (grid, &n_meters);
  /* No label is 200 pixels wide, so those that start further left are out of view. */
  double next_beat = ond_grid_time_to_beat (grid, ond_roll_viewport_x_to_time (view, -200));

  g_array_set_size (self->labels, 0);

  for (guint t = 0, m = 0; t < n_tempos || m < n_meters;) {
    const double beat =
      MIN (t < n_tempos ? tempos[t].beat : INFINITY, m < n_meters ? meters[m].beat : INFINITY);
    const OndTempo *tempo = t < n_tempos && tempos[t].beat == beat ? &tempos[t++] : NULL;
    const OndTimeSignature *meter = m < n_meters && meters[m].beat == beat ? &meters[m++] : NULL;

    if (beat > last)
      break;

    if (beat >= next_beat) {
      draw_tempo_label (self, snapshot, beat, tempo, meter);
      next_beat = ond_grid_time_to_beat (grid, ond_grid_beat_to_time (grid, beat) +
                                                 llround (2 * OND_SECOND / view->scale));
    }
  }

  if (n_tempos > 1 || n_meters > 1)
    draw_current_tempo (self, snapshot, state);
}

static void
ond_roll_ruler_draw (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  GtkWidget *widget = GTK_WIDGET (pane);
  const OndRollViewport *view = &state->view;
  const GdkRGBA cycle = ond_color_lookup (widget, OND_ROLL_CYCLE_COLOR);
  const double limit_x = ond_roll_viewport_time_to_x (view, OND_MAX_SOUND_LENGTH);

  ond_draw_rect (snapshot, ond_color_text (widget, 0.04f), 0, 0, view->width, OND_ROLL_MARKER_BAND);
  ond_roll_draw_markers (pane, snapshot, state);
  ond_roll_draw_range (snapshot, view, ond_timeline_get_cycle (state->timeline),
                       ond_color_with_alpha (cycle, 0.3f), 0, OND_ROLL_MARKER_BAND);
  ond_roll_draw_range (snapshot, view, ond_timeline_get_cycle (state->timeline), cycle,
                       OND_ROLL_MARKER_BAND - 2, 2);

  draw_scale (pane, snapshot, state);
  draw_tempo_labels (OND_ROLL_RULER (pane), snapshot, state);

  if (state->is_sound && limit_x < view->width && limit_x > -view->width)
    ond_roll_pane_draw_text (pane, snapshot, _ ("Egg cuts sounds off at 5 s"),
                             ond_color_lookup (widget, OND_ROLL_LIMIT_COLOR),
                             avoid_flag (limit_x, ond_roll_get_end_flag_x (state)) + PADDING,
                             OND_ROLL_MARKER_BAND / 2.0);

  draw_flag (widget, snapshot, ond_roll_get_loop_flag_x (state),
             ond_color_lookup (widget, OND_ROLL_LOOP_COLOR), TRUE);
  draw_flag (widget, snapshot, ond_roll_get_end_flag_x (state),
             ond_color_mix (ond_color_lookup (widget, "view_bg_color"),
                            ond_color_with_alpha (ond_color_text (widget, 1), 1), 0.6f),
             FALSE);
}

static void
ond_roll_ruler_draw_overlay (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  const double x = ond_roll_viewport_time_to_x (&state->view, state->drawn_playhead);
  const double top = gtk_widget_get_height (GTK_WIDGET (pane)) - PLAYHEAD_SIZE;
  const GdkRGBA color = ond_roll_get_playhead_color (pane);

  for (int i = 0; i < PLAYHEAD_SIZE && fabs (x) <= state->view.width + PLAYHEAD_SIZE; i++) {
    const int half_width = PLAYHEAD_SIZE - 1 - i;

    ond_draw_rect (snapshot, color, x - half_width, top + i, 2 * half_width + 1, 1);
  }

  ond_roll_draw_drag (pane, snapshot);
}

static const TempoLabel *
find_tempo_label (OndRollRuler *self, double x)
{
  for (guint i = 0; i < self->labels->len; i++) {
    const TempoLabel *label = &g_array_index (self->labels, TempoLabel, i);

    if (x >= label->x && x < label->x + label->width)
      return label;
  }

  return NULL;
}

static gboolean
is_in_cycle (const OndRollState *state, double x)
{
  const OndTimeRange cycle = ond_timeline_get_cycle (state->timeline);
  const OndTime time = ond_roll_viewport_x_to_time (&state->view, x);

  return time >= cycle.start && time < cycle.end;
}

static void
ond_roll_ruler_clicked (OndRollPane *pane, const OndRollPointer *pointer)
{
  const TempoLabel *label = find_tempo_label (OND_ROLL_RULER (pane), pointer->x);
  const OndRollState *state = get_state (pane);

  if (pointer->y >= OND_ROLL_MARKER_BAND || pointer->shift || pointer->control ||
      ond_roll_hit_test_ruler (state, pointer).gesture->label)
    return;

  if (label)
    gtk_widget_activate_action (GTK_WIDGET (pane), "win.edit-tempo-at", "d", label->beat);
  else if (is_in_cycle (state, pointer->x))
    gtk_widget_activate_action (GTK_WIDGET (pane), "roll.clear-cycle", NULL);
}

static GMenuModel *
ond_roll_ruler_dup_menu (OndRollPane *pane, const OndRollPointer *pointer)
{
  const OndRollState *state = get_state (pane);
  const OndGrid *grid = state->song->grid;
  const TempoLabel *label = find_tempo_label (OND_ROLL_RULER (pane), pointer->x);
  const OndTime time = ond_roll_viewport_x_to_time (&state->view, pointer->x);
  const OndTime line = ond_snap_time (ond_timeline_get_snap (state->timeline), grid, time);
  const double bar = ond_snap_floor (OND_SNAP_BAR, grid, ond_grid_time_to_beat (grid, line));
  GMenuModel *menu = ond_roll_menu_new ("ruler", state);
  g_autoptr (GMenu) here = g_menu_new ();

  ond_roll_menu_append (here, _ ("_Loop From Here"), "roll.set-loop", g_variant_new_int64 (line));
  ond_roll_menu_append (here, _ ("_End Here"), "roll.set-end", g_variant_new_int64 (line));
  ond_roll_menu_append (here, _ ("_Tempo and Meter Here…"), "win.edit-tempo-at",
                        g_variant_new_double (label ? label->beat : bar));
  g_menu_prepend_section (G_MENU (menu), NULL, G_MENU_MODEL (here));

  return menu;
}

static const char *
get_tooltip (OndRollRuler *self, double x, double y)
{
  const OndRollState *state = get_state (self);
  const double loop_x = ond_roll_get_loop_flag_x (state);
  const double end_x = ond_roll_get_end_flag_x (state);

  if (y >= OND_ROLL_MARKER_BAND)
    return _ ("Click to move the playhead. Drag with Shift to select a stretch of time.");

  if (x >= loop_x && x < loop_x + OND_ROLL_FLAG_WIDTH)
    return _ ("Loop point: where the game repeats from. Drag to move it.");

  if (x >= end_x && x < end_x + OND_ROLL_FLAG_WIDTH)
    return state->song->end_follows_tail
             ? _ ("End: it follows the sound’s tail. Drag to fix it in place.")
             : _ ("End of the song. Drag to move it.");

  if (find_tempo_label (self, x))
    return _ ("Click to change the tempo or the meter");

  return is_in_cycle (state, x) ? _ ("This stretch repeats while you work. Click to clear it.")
                                : _ ("Drag to cycle a stretch while you work");
}

static gboolean
ond_roll_ruler_query_tooltip (GtkWidget *widget, int x, int y, gboolean by_key, GtkTooltip *tooltip)
{
  gtk_tooltip_set_text (tooltip, get_tooltip (OND_ROLL_RULER (widget), x, y));

  return TRUE;
}

static void
ond_roll_ruler_finalize (GObject *object)
{
  g_array_unref (OND_ROLL_RULER (object)->labels);

  G_OBJECT_CLASS (ond_roll_ruler_parent_class)->finalize (object);
}

static void
ond_roll_ruler_class_init (OndRollRulerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  OndRollPaneClass *pane_class = OND_ROLL_PANE_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_roll_ruler_finalize;
  widget_class->query_tooltip = ond_roll_ruler_query_tooltip;
  pane_class->hit_test = ond_roll_hit_test_ruler;
  pane_class->axes = OND_ROLL_AXIS_TIME;
  pane_class->draw = ond_roll_ruler_draw;
  pane_class->draw_overlay = ond_roll_ruler_draw_overlay;
  pane_class->clicked = ond_roll_ruler_clicked;
  pane_class->dup_menu = ond_roll_ruler_dup_menu;

  gtk_widget_class_set_css_name (widget_class, "rollruler");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_SLIDER);
}

static void
ond_roll_ruler_init (OndRollRuler *self)
{
  self->labels = g_array_new (FALSE, FALSE, sizeof (TempoLabel));
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
}
