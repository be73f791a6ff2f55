#include "ui/views/piano-roll/ond-roll-page.h"

#include "ui/common/ond-shortcuts.h"
#include "ui/views/piano-roll/ond-roll-actions.h"
#include "ui/views/piano-roll/ond-roll-description.h"
#include "ui/views/piano-roll/ond-roll-scrolling.h"
#include "ui/views/piano-roll/ond-roll-toolbar.h"
#include "ui/widgets/ond-toast.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

/* How far the scrollbar reaches past the end of the song, in pages. */
#define SPARE_PAGES 0.25

enum {
  PIANO_KEYBOARD_WIDTH = 72,
  KIT_KEYBOARD_WIDTH = 140,
};

struct _OndRollPage {
  GtkBox parent_instance;

  OndRollToolbar *toolbar;
  OndRollPane *overview;
  OndRollPane *ruler;
  OndRollPane *keyboard;
  OndRollPane *canvas;
  OndRollPane *lane;
  GtkWidget *repeats_bar;
  GtkLabel *repeats_label;
  GtkWidget *fold_button;
  GtkWidget *notice;
  GtkLabel *notice_title;
  GtkLabel *notice_text;
  GtkWidget *key_scrollbar;
  GtkAdjustment *time_adjustment;
  GtkAdjustment *key_adjustment;

  OndRoll *roll;
  gboolean is_adjusting;
};

G_DEFINE_FINAL_TYPE (OndRollPage, ond_roll_page, GTK_TYPE_BOX)

typedef struct {
  const char *title;
  const char *text;
} Notice;

static Notice
choose_notice (const OndRollState *state)
{
  const OndSong *song = state->song;
  const gboolean has_notes = ond_song_count_events (song, OND_LANE_NOTES) > 0;

  if (state->channel >= OND_N_TRACKS)
    return (Notice){
      _ ("This Channel Cannot Hold Notes"),
      _ (
        "Only channels 0 to 15 play in a song; the rest keep instruments for a bank. You can still play this one from the keys.")
    };

  if (song->channels->len == 0 && !has_notes)
    return (
      Notice){ _ ("No Channels Yet"),
               _ ("Add a channel in the list at the side, then click here to draw its notes.") };

  if (!ond_song_get_channel (song, state->channel))
    return (Notice){
      _ ("This Channel Has No Instrument"),
      _ ("Its notes are kept, but are silent until you give it one on the Instrument page.")
    };

  if (!has_notes)
    return (Notice){
      _ ("Click to Draw a Note"),
      _ (
        "Drag to set its length, and double-click a note to delete it. The letter keys play the instrument, and Space plays the song.")
    };

  return (Notice){ NULL };
}

static void
update_notice (OndRollPage *self, const OndRollState *state)
{
  const Notice notice = choose_notice (state);

  gtk_widget_set_visible (self->notice, notice.title != NULL);

  if (notice.title && !g_str_equal (notice.title, gtk_label_get_text (self->notice_title))) {
    gtk_label_set_text (self->notice_title, notice.title);
    gtk_label_set_text (self->notice_text, notice.text);
  }
}

static char *
describe_reach (OndArrangement *arrangement, OndBarPosition cell)
{
  const guint n_reached = ond_arrangement_count_reached (arrangement, cell);
  const double bar = (double) cell.bar + 1;

  if (ond_arrangement_is_excluded (arrangement, cell))
    return g_strdup_printf (_ ("Bar %.0f is left out, and is edited alone"), bar);

  if (n_reached == 0)
    return g_strdup_printf (_ ("An edit in bar %.0f reaches no repeats"), bar);

  return g_strdup_printf (ngettext ("An edit in bar %.0f also reaches %u repeat",
                                    "An edit in bar %.0f also reaches %u repeats", n_reached),
                          bar, n_reached);
}

static void
update_repeats_bar (OndRollPage *self)
{
  OndArrangement *arrangement = ond_roll_get_arrangement (self->roll);
  g_autofree char *text = ond_arrangement_get_edits_repeats (arrangement)
                            ? describe_reach (arrangement, ond_roll_get_cell (self->roll))
                            : NULL;

  gtk_widget_set_visible (self->repeats_bar, text != NULL);

  if (text && !g_str_equal (text, gtk_label_get_text (self->repeats_label)))
    gtk_label_set_text (self->repeats_label, text);
}

/* A screen reader would never finish speaking of a playhead that moves. */
static void
describe_ruler (OndRollPage *self)
{
  const OndRollState *state = ond_roll_get_state (self->roll);

  if (!ond_roll_get_drag (self->roll) &&
      !ond_player_get_playing (ond_timeline_get_player (state->timeline)))
    ond_roll_describe_ruler (GTK_WIDGET (self->ruler), state);
}

static void
roll_changed_cb (OndRollPage *self)
{
  const OndRollState *state = ond_roll_get_state (self->roll);
  const gboolean is_kit = ond_roll_state_get_kit (state) != NULL;

  gtk_widget_set_visible (self->fold_button, is_kit);
  gtk_widget_set_size_request (GTK_WIDGET (self->keyboard),
                               is_kit ? KIT_KEYBOARD_WIDTH : PIANO_KEYBOARD_WIDTH, -1);
  update_notice (self, state);
  update_repeats_bar (self);

  if (!ond_roll_get_drag (self->roll)) {
    ond_roll_describe_canvas (GTK_WIDGET (self->canvas), state);
    ond_roll_describe_lane (GTK_WIDGET (self->lane), state);
  }

  describe_ruler (self);
}

static void
message_cb (GtkWidget *page, const char *text)
{
  ond_toast_show_text (page, "%s", text);
}

static void
configure (GtkAdjustment *adjustment, double value, double size, double page)
{
  gtk_adjustment_configure (adjustment, value, 0, MAX (size, value + page), page / 10, page * 0.9,
                            page);
}

static void
roll_scrolled_cb (OndRollPage *self)
{
  const OndRollViewport *view = &ond_roll_get_state (self->roll)->view;
  const gboolean keys_scroll = view->n_rows * view->row_height > view->height;

  if (self->is_adjusting)
    return;

  self->is_adjusting = TRUE;
  configure (self->time_adjustment, view->x,
             ond_time_to_seconds (view->extent) * view->scale + view->width * SPARE_PAGES,
             view->width);
  configure (self->key_adjustment, view->y, view->n_rows * view->row_height, view->height);
  /* The scrollbar is made transparent, because GTK does not lay it out again after hiding it. */
  gtk_widget_set_opacity (self->key_scrollbar, keys_scroll ? 1 : 0);
  gtk_widget_set_can_target (self->key_scrollbar, keys_scroll);
  self->is_adjusting = FALSE;
}

static void
adjustment_changed_cb (OndRollPage *self)
{
  if (self->is_adjusting)
    return;

  self->is_adjusting = TRUE;
  ond_roll_viewport_scroll_to (&ond_roll_get_state (self->roll)->view,
                               gtk_adjustment_get_value (self->time_adjustment),
                               gtk_adjustment_get_value (self->key_adjustment));
  ond_roll_scrolled (self->roll);
  self->is_adjusting = FALSE;
}

/* A key event carries the modifier state from before the key, so the key's own bit is applied. */
static void
track_modifier (OndRollPage *self, guint keyval, GdkModifierType state, gboolean is_down)
{
  OndRollPane *const panes[] = { self->ruler, self->keyboard, self->canvas, self->lane };
  GdkModifierType mask;

  if (keyval == GDK_KEY_Control_L || keyval == GDK_KEY_Control_R)
    mask = GDK_CONTROL_MASK;
  else if (keyval == GDK_KEY_Shift_L || keyval == GDK_KEY_Shift_R)
    mask = GDK_SHIFT_MASK;
  else if (keyval == GDK_KEY_Alt_L || keyval == GDK_KEY_Alt_R)
    mask = GDK_ALT_MASK;
  else
    return;

  for (guint i = 0; i < G_N_ELEMENTS (panes); i++)
    ond_roll_pane_set_modifiers (panes[i], is_down ? state | mask : state & ~mask);
}

static gboolean
key_pressed_cb (OndRollPage *self, guint keyval, guint keycode, GdkModifierType state)
{
  track_modifier (self, keyval, state, TRUE);

  if (keyval != GDK_KEY_Escape || !ond_roll_get_drag (self->roll))
    return GDK_EVENT_PROPAGATE;

  ond_roll_cancel_drag (self->roll);

  return GDK_EVENT_STOP;
}

static void
key_released_cb (OndRollPage *self, guint keyval, guint keycode, GdkModifierType state)
{
  track_modifier (self, keyval, state, FALSE);
}

static gboolean
ond_roll_page_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (OND_ROLL_PAGE (widget)->canvas));
}

static void
focus_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_widget_grab_focus (widget);
}

/* From the keyboard, the menu opens at the first selected note. */
static void
menu_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndRollPage *self = OND_ROLL_PAGE (widget);
  const OndRollState *state = ond_roll_get_state (self->roll);
  const OndRollViewport *view = &state->view;
  OndRollRect rect = { view->width / 3, 0 };

  if (state->selected.n_notes > 0)
    ond_roll_viewport_get_note_rect (view, &state->selected.first_note, &rect);

  if (!ond_roll_is_busy (self->roll))
    ond_roll_pane_popup_menu (self->canvas, CLAMP (rect.x, 0, view->width - 1),
                              CLAMP (rect.y + rect.height, 0, view->height - 1));
}

static void
lane_menu_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndRollPage *self = OND_ROLL_PAGE (widget);

  if (!ond_roll_is_busy (self->roll))
    ond_roll_pane_popup_menu (self->lane, ond_roll_get_state (self->roll)->view.width / 3, 0);
}

/* From the keyboard, the ruler's menu acts at the playhead. */
static void
ruler_menu_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndRollPage *self = OND_ROLL_PAGE (widget);
  OndRollState *state = ond_roll_get_state (self->roll);
  const OndTime playhead = ond_timeline_get_playhead (state->timeline);

  if (ond_roll_is_busy (self->roll))
    return;

  ond_roll_viewport_reveal_time (&state->view, playhead);
  ond_roll_scrolled (self->roll);
  ond_roll_pane_popup_menu (self->ruler, ond_roll_viewport_time_to_x (&state->view, playhead),
                            gtk_widget_get_height (GTK_WIDGET (self->ruler)) - 1);
}

static void
ond_roll_page_dispose (GObject *object)
{
  OndRollPage *self = OND_ROLL_PAGE (object);

  if (self->roll)
    g_signal_handlers_disconnect_by_data (self->roll, self);

  gtk_widget_insert_action_group (GTK_WIDGET (self), "roll", NULL);
  gtk_widget_dispose_template (GTK_WIDGET (self), OND_TYPE_ROLL_PAGE);

  G_OBJECT_CLASS (ond_roll_page_parent_class)->dispose (object);

  g_clear_object (&self->roll);
}

static void
ond_roll_page_class_init (OndRollPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_roll_page_dispose;
  widget_class->grab_focus = ond_roll_page_grab_focus;

  g_type_ensure (OND_TYPE_ROLL_CANVAS);
  g_type_ensure (OND_TYPE_ROLL_KEYBOARD);
  g_type_ensure (OND_TYPE_ROLL_LANE);
  g_type_ensure (OND_TYPE_ROLL_OVERVIEW);
  g_type_ensure (OND_TYPE_ROLL_RULER);
  g_type_ensure (OND_TYPE_ROLL_TOOLBAR);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-roll-page.ui");
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, toolbar);
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, overview);
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, ruler);
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, keyboard);
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, canvas);
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, lane);
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, repeats_bar);
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, repeats_label);
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, fold_button);
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, notice);
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, notice_title);
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, notice_text);
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, key_scrollbar);
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, time_adjustment);
  gtk_widget_class_bind_template_child (widget_class, OndRollPage, key_adjustment);

  gtk_widget_class_install_action (widget_class, "page.focus", NULL, focus_cb);
  gtk_widget_class_install_action (widget_class, "page.menu", NULL, menu_cb);
  gtk_widget_class_install_action (widget_class, "page.lane-menu", NULL, lane_menu_cb);
  gtk_widget_class_install_action (widget_class, "page.ruler-menu", NULL, ruler_menu_cb);
}

static void
ond_roll_page_init (OndRollPage *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  gtk_widget_init_template (GTK_WIDGET (self));

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  g_signal_connect_swapped (keys, "key-released", G_CALLBACK (key_released_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}

GtkWidget *
ond_roll_page_new (OndEditor *editor,
                   OndSelectionModel *selection,
                   OndArrangement *arrangement,
                   OndTimeline *timeline,
                   OndMixer *mixer,
                   OndLiveInput *input,
                   OndRecorder *recorder)
{
  OndRollPage *self = g_object_new (OND_TYPE_ROLL_PAGE, NULL);
  OndRollPane *const panes[] = { self->overview, self->ruler, self->keyboard, self->canvas,
                                 self->lane };

  self->roll = ond_roll_new (editor, selection, arrangement, timeline, mixer, input, recorder);
  ond_roll_add_actions (self->roll, GTK_WIDGET (self), GTK_WIDGET (self->canvas),
                        GTK_WIDGET (self->lane));
  ond_shortcuts_add (GTK_WIDGET (self->ruler), OND_SHORTCUTS_ROLL_RULER);
  ond_roll_toolbar_set_roll (self->toolbar, self->roll);

  for (guint i = 0; i < G_N_ELEMENTS (panes); i++) {
    ond_roll_pane_set_roll (panes[i], self->roll);
    ond_roll_add_scrolling (panes[i]);
  }

  g_signal_connect_swapped (self->roll, "changed", G_CALLBACK (roll_changed_cb), self);
  g_signal_connect_swapped (self->roll, "scrolled", G_CALLBACK (roll_scrolled_cb), self);
  g_signal_connect_swapped (self->roll, "message", G_CALLBACK (message_cb), self);
  g_signal_connect_swapped (self->time_adjustment, "value-changed",
                            G_CALLBACK (adjustment_changed_cb), self);
  g_signal_connect_swapped (self->key_adjustment, "value-changed",
                            G_CALLBACK (adjustment_changed_cb), self);
  ond_signal_watch (timeline, "tick", describe_ruler, self);
  roll_changed_cb (self);

  return GTK_WIDGET (self);
}

OndRoll *
ond_roll_page_get_roll (OndRollPage *self)
{
  return self->roll;
}

GtkWidget *
ond_roll_page_locate (OndRollPage *self, OndTime time, guint8 key, double *x, double *y)
{
  OndRollViewport *view = &ond_roll_get_state (self->roll)->view;

  g_return_val_if_fail (key < OND_N_KEYS && view->rows[key] >= 0, NULL);

  /* The scrollbar covers the last pixels. */
  ond_roll_viewport_reveal_time (view, time + (OndTime) (24 * OND_SECOND / view->scale));
  ond_roll_viewport_reveal_time (view, time);
  ond_roll_viewport_reveal_key (view, key);
  ond_roll_scrolled (self->roll);

  *x = ond_roll_viewport_time_to_x (view, time) + 2;
  *y = ond_roll_viewport_key_to_y (view, key) + view->row_height / 2;

  return GTK_WIDGET (self->canvas);
}
