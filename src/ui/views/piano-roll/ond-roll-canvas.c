/* The pane that holds the notes. */

#include "ui/views/piano-roll/ond-roll-draw.h"
#include "ui/views/piano-roll/ond-roll-gestures.h"
#include "ui/views/piano-roll/ond-roll-menus.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

enum {
  MIN_LINED_ROW_HEIGHT = 7 /* Shorter rows have no lines between them. */
};

struct _OndRollCanvas {
  OndRollPane parent_instance;
};

G_DEFINE_FINAL_TYPE (OndRollCanvas, ond_roll_canvas, OND_TYPE_ROLL_PANE)

/* Shaded rows are black keys, keys outside the scale, or keys without a drum. */
static OndKeySet
find_shaded_keys (const OndRollState *state)
{
  const OndChannel *kit = ond_roll_state_get_kit (state);
  const OndKeySet scale = ond_scale_get_keys (state->options.scale);
  OndKeySet shaded;

  for (guint key = 0; key < OND_N_KEYS; key++) {
    if (state->is_folded)
      shaded.has[key] = state->view.rows[key] % 2 == 1;
    else if (kit)
      shaded.has[key] = !ond_channel_get_drum (kit, (guint8) key);
    else if (state->options.scale.kind != OND_SCALE_NONE)
      shaded.has[key] = !scale.has[key];
    else
      shaded.has[key] = (guint8) ond_key_is_black (key);
  }

  return shaded;
}

static void
draw_rows (GtkWidget *widget, GtkSnapshot *snapshot, const OndRollState *state)
{
  const OndRollViewport *view = &state->view;
  const gboolean is_kit = ond_roll_state_get_kit (state) != NULL;
  const gboolean has_scale = !is_kit && state->options.scale.kind != OND_SCALE_NONE;
  const gboolean is_dark = adw_style_manager_get_dark (adw_style_manager_get_default ());
  const GdkRGBA shade = { 0, 0, 0, (is_dark ? 0.2f : 0.035f) * (has_scale ? 1.8f : 1) };
  const GdkRGBA root = ond_color_with_alpha (ond_color_for_channel (state->channel), 0.1f);
  const GdkRGBA row_line = ond_color_text (widget, 0.04f);
  const GdkRGBA octave_line = ond_color_text (widget, 0.14f);
  const OndKeySet shaded = find_shaded_keys (state);
  guint first;
  guint end;

  ond_roll_viewport_get_visible_rows (view, &first, &end);

  for (guint row = first; row < end; row++) {
    const guint8 key = view->keys[row];
    const double y = ond_roll_viewport_key_to_y (view, key);
    const double bottom = y + view->row_height - 1;

    if (shaded.has[key])
      ond_draw_rect (snapshot, shade, 0, y, view->width, view->row_height);
    else if (has_scale && key % OND_KEYS_PER_OCTAVE == state->options.scale.root)
      ond_draw_rect (snapshot, root, 0, y, view->width, view->row_height);

    if (state->is_folded ? row + 1 == view->n_rows : key % OND_KEYS_PER_OCTAVE == 0)
      ond_draw_rect (snapshot, octave_line, 0, bottom, view->width, 1);
    else if (view->row_height >= MIN_LINED_ROW_HEIGHT)
      ond_draw_rect (snapshot, row_line, 0, bottom, view->width, 1);
  }
}

static void
ond_roll_canvas_draw (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  draw_rows (GTK_WIDGET (pane), snapshot, state);
  ond_roll_draw_grid (pane, snapshot, state);
  ond_roll_draw_markers (pane, snapshot, state);
  ond_roll_draw_notes (pane, snapshot, state);
}

/* Outlines what a click would draw. */
static void
draw_note_preview (GtkSnapshot *snapshot, const OndRollState *state, const OndRollPointer *pointer)
{
  const OndGrid *grid = state->song->grid;
  const GdkRGBA color = ond_color_for_channel (state->channel);
  const double beat =
    ond_grid_time_to_beat (grid, ond_roll_viewport_x_to_time (&state->view, pointer->x));
  OndEvent notes[OND_MAX_CHORD_SIZE];
  const guint n_notes = ond_roll_state_make_notes (
    state,
    ond_snap_floor (pointer->alt ? OND_SNAP_OFF : ond_timeline_get_snap (state->timeline), grid,
                    beat),
    ond_roll_viewport_y_to_key (&state->view, pointer->y), notes);

  for (guint i = 0; i < n_notes; i++) {
    OndRollRect body;

    if (ond_roll_get_note_body (&state->view, &notes[i], &body)) {
      ond_roll_draw_rounded (snapshot, ond_color_with_alpha (color, 0.14f), body, 3);
      ond_roll_draw_outline (snapshot, ond_color_with_alpha (color, 0.6f), body, 3, 1);
    }
  }
}

static void
draw_hover (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  OndRollHit hit;
  const OndRollPointer *pointer = ond_roll_pane_get_hover (pane, &hit);
  const OndRollViewport *view = &state->view;
  OndRollRect body;

  if (!pointer)
    return;

  if (hit.gesture == &ond_roll_gesture_draw || hit.gesture == &ond_roll_gesture_paint)
    draw_note_preview (snapshot, state, pointer);

  if (hit.item.event.id == 0 || !ond_roll_get_note_body (view, &hit.item.event, &body))
    return;

  ond_roll_draw_rounded (snapshot, (GdkRGBA){ 1, 1, 1, 0.2f }, body, 3);

  if (hit.gesture == &ond_roll_gesture_slice) {
    const OndTime time =
      ond_snap_time (pointer->alt ? OND_SNAP_OFF : ond_timeline_get_snap (state->timeline),
                     state->song->grid, ond_roll_viewport_x_to_time (view, pointer->x));

    ond_draw_rect (snapshot, ond_color_text (GTK_WIDGET (pane), 1),
                   ond_roll_viewport_time_to_x (view, time) - 1, body.y - 2, 2, body.height + 4);
  }
}

static void
ond_roll_canvas_draw_overlay (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  if (ond_player_get_playing (ond_timeline_get_player (state->timeline)))
    ond_roll_draw_sounding (pane, snapshot, state);

  if (ond_roll_is_recording (ond_roll_pane_get_roll (pane)) && state->channel < OND_N_TRACKS)
    ond_roll_draw_held (pane, snapshot, state);

  draw_hover (pane, snapshot, state);
  ond_roll_draw_playhead (pane, snapshot, state);
  ond_roll_draw_drag (pane, snapshot);
}

/* On another channel's note, the menu starts with an item that goes to that channel. */
static GMenuModel *
ond_roll_canvas_dup_menu (OndRollPane *pane, const OndRollPointer *pointer)
{
  const OndRollState *state = ond_roll_get_state (ond_roll_pane_get_roll (pane));
  const guint shown = state->options.shows_others && !state->is_folded ? OND_ALL_TRACKS : 0;
  const OndRollItem item = ond_roll_state_find_note_in (state, shown, pointer->x, pointer->y);
  const OndChannel *header = ond_song_get_channel (state->song, item.channel);
  GMenuModel *menu = ond_roll_menu_new ("context", state);

  if (item.event.id != 0 && item.channel != state->channel && header) {
    g_autofree char *title = ond_channel_dup_title (header);
    /* Translators: %s is the name of a channel. */
    g_autofree char *label = g_strdup_printf (_ ("Go to “%s”"), title);
    g_autoptr (GMenuItem) entry = ond_menu_item_new_for_text (label);

    g_menu_item_set_action_and_target (entry, "roll.open-channel", "i", (gint32) item.channel);
    g_menu_prepend_item (G_MENU (menu), entry);
  }

  return menu;
}

static void
ond_roll_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  OndRoll *roll = ond_roll_pane_get_roll (OND_ROLL_PANE (widget));

  GTK_WIDGET_CLASS (ond_roll_canvas_parent_class)->size_allocate (widget, width, height, baseline);
  ond_roll_get_state (roll)->text_height = ond_roll_pane_get_text_height (OND_ROLL_PANE (widget));
  ond_roll_set_size (roll, width, height);
}

static void
ond_roll_canvas_class_init (OndRollCanvasClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  OndRollPaneClass *pane_class = OND_ROLL_PANE_CLASS (klass);

  widget_class->size_allocate = ond_roll_canvas_size_allocate;
  pane_class->hit_test = ond_roll_hit_test_canvas;
  pane_class->axes = OND_ROLL_AXIS_BOTH;
  pane_class->draw = ond_roll_canvas_draw;
  pane_class->draw_overlay = ond_roll_canvas_draw_overlay;
  pane_class->dup_menu = ond_roll_canvas_dup_menu;

  gtk_widget_class_set_css_name (widget_class, "rollcanvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static void
ond_roll_canvas_init (OndRollCanvas *self)
{
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
}
