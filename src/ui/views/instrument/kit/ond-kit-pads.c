#include "ui/views/instrument/kit/ond-kit-pads.h"

#include "match/ond-recording.h"
#include "ui/common/ond-shortcuts.h"
#include "ui/views/instrument/kit/ond-drum-files.h"
#include "ui/views/instrument/kit/ond-drum-pad.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

enum {
  N_PADS = G_MAXUINT8 + 1, /* A file may hold drums on keys that no note can play. */
  MAX_VOICES = 512,
  MIN_CLICK_VELOCITY = 24,
  EDGE_PX = 28, /* A drag this near to the top or the bottom scrolls. */
};

#define EDGE_SPEED 0.3 /* Pixels per frame, for each pixel that the pointer is inside the edge. */

struct _OndKitPads {
  AdwBin parent_instance;

  OndKitState *state;
  GMenuModel *menu;
  OndDrumWaveforms *waveforms;
  OndDrumPad *pads[N_PADS]; /* Each is made when it is first shown. */
  gboolean is_updating;

  guint reveal_frames; /* Frames left before scrolling to the selected pad. */
  double edge_speed;
  guint tick_id;

  GtkScrolledWindow *scroller;
  GtkFlowBox *grid;
};

G_DEFINE_FINAL_TYPE (OndKitPads, ond_kit_pads, ADW_TYPE_BIN)

static OndDrumPad *
get_pad_of (gpointer controller)
{
  return OND_DRUM_PAD (gtk_event_controller_get_widget (controller));
}

static void
pressed_cb (OndKitPads *self, int n_press, double x, double y, GtkGestureSingle *click)
{
  GtkWidget *pad = GTK_WIDGET (get_pad_of (click));
  const guint8 key = ond_drum_pad_get_key (OND_DRUM_PAD (pad));
  const double hardness = CLAMP (1.25 * (1 - y / gtk_widget_get_height (pad)), 0, 1);

  ond_kit_state_select (self->state, key);
  gtk_widget_grab_focus (pad);

  if (gtk_gesture_single_get_current_button (click) == GDK_BUTTON_SECONDARY) {
    gtk_widget_translate_coordinates (pad, GTK_WIDGET (self), x, y, &x, &y);
    ond_widget_popup_menu (GTK_WIDGET (self), self->menu, x, y);
  } else if (ond_kit_state_get_drum (self->state, key)) {
    ond_kit_state_play (
      self->state, key,
      (guint8) (MIN_CLICK_VELOCITY + hardness * (OND_MAX_VELOCITY - MIN_CLICK_VELOCITY)));
  } else if (n_press == 2) {
    gtk_widget_activate_action (pad, "kit.add-builtin", NULL);
  }
}

static GdkContentProvider *
drag_prepare_cb (OndKitPads *self, double x, double y, GtkDragSource *source)
{
  OndDrumPad *pad = get_pad_of (source);
  g_autoptr (GdkPaintable) icon = NULL;

  if (!ond_kit_state_get_drum (self->state, ond_drum_pad_get_key (pad)))
    return NULL;

  icon = gtk_widget_paintable_new (GTK_WIDGET (pad));
  gtk_drag_source_set_icon (source, icon, (int) x, (int) y);

  return gdk_content_provider_new_typed (OND_TYPE_DRUM_PAD, pad);
}

static gboolean
drop_cb (OndKitPads *self, const GValue *value, double x, double y, GtkDropTarget *target)
{
  const guint8 key = ond_drum_pad_get_key (get_pad_of (target));
  gpointer dropped = g_value_get_object (value);

  if (G_IS_FILE (dropped)) {
    g_autofree char *uri = g_file_get_uri (dropped);

    ond_kit_state_select (self->state, key);

    if (ond_recording_recognize (dropped))
      gtk_widget_activate_action (GTK_WIDGET (self), "win.match-uri", "(si)", uri, key);
    else
      ond_drum_files_load (self->state, GTK_WIDGET (self), dropped);

    return TRUE;
  }

  if (!gtk_widget_is_ancestor (dropped, GTK_WIDGET (self)))
    return FALSE;

  ond_kit_state_move (self->state, ond_drum_pad_get_key (dropped), key);

  return TRUE;
}

static OndDrumPad *
add_pad (OndKitPads *self, guint8 key)
{
  GtkWidget *pad = ond_drum_pad_new (key, self->waveforms);
  GtkGesture *click = gtk_gesture_click_new ();
  GtkDragSource *source = gtk_drag_source_new ();
  GtkDropTarget *target = gtk_drop_target_new (G_TYPE_INVALID, GDK_ACTION_COPY);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), 0);
  gtk_drop_target_set_gtypes (target, (GType[]){ OND_TYPE_DRUM_PAD, G_TYPE_FILE }, 2);

  g_signal_connect_swapped (click, "pressed", G_CALLBACK (pressed_cb), self);
  g_signal_connect_swapped (source, "prepare", G_CALLBACK (drag_prepare_cb), self);
  g_signal_connect_swapped (target, "drop", G_CALLBACK (drop_cb), self);

  gtk_widget_add_controller (pad, GTK_EVENT_CONTROLLER (click));
  gtk_widget_add_controller (pad, GTK_EVENT_CONTROLLER (source));
  gtk_widget_add_controller (pad, GTK_EVENT_CONTROLLER (target));
  gtk_flow_box_append (self->grid, pad);

  return OND_DRUM_PAD (pad);
}

static int
compare_pads (GtkFlowBoxChild *a, GtkFlowBoxChild *b, gpointer data)
{
  return ond_drum_pad_get_key (OND_DRUM_PAD (a)) - ond_drum_pad_get_key (OND_DRUM_PAD (b));
}

static void
state_changed_cb (OndKitPads *self)
{
  const gboolean has_focus = gtk_widget_get_focus_child (GTK_WIDGET (self->grid)) != NULL;
  OndDrumPad *selected;

  self->is_updating = TRUE;

  for (guint key = 0; key < N_PADS; key++) {
    const gboolean is_shown = ond_kit_state_shows_pad (self->state, key);

    if (is_shown && !self->pads[key])
      self->pads[key] = add_pad (self, key);

    if (!self->pads[key])
      continue;

    ond_drum_pad_set_drum (self->pads[key], ond_kit_state_get_drum (self->state, key),
                           ond_kit_state_count_notes (self->state, key) > 0);
    gtk_widget_set_visible (GTK_WIDGET (self->pads[key]), is_shown);
  }

  selected = self->pads[ond_kit_state_get_key (self->state)];

  if (selected)
    gtk_flow_box_select_child (self->grid, GTK_FLOW_BOX_CHILD (selected));

  if (selected && has_focus)
    gtk_widget_grab_focus (GTK_WIDGET (selected));

  self->is_updating = FALSE;
}

static void
selection_changed_cb (OndKitPads *self)
{
  g_autoptr (GList) selected = gtk_flow_box_get_selected_children (self->grid);

  if (selected && !self->is_updating)
    ond_kit_state_select (self->state, ond_drum_pad_get_key (selected->data));
}

/* Scrolling waits for a frame in which the pads have been laid out. */
static gboolean
scroll_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  OndKitPads *self = OND_KIT_PADS (widget);
  GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment (self->scroller);
  GtkWidget *pad = GTK_WIDGET (self->pads[ond_kit_state_get_key (self->state)]);
  const gboolean must_reveal = self->reveal_frames > 0;
  graphene_rect_t bounds;

  if (self->edge_speed != 0) {
    gtk_adjustment_set_value (adjustment, gtk_adjustment_get_value (adjustment) + self->edge_speed);
    return G_SOURCE_CONTINUE;
  }

  if (self->reveal_frames > 0 && --self->reveal_frames > 0)
    return G_SOURCE_CONTINUE;

  if (must_reveal && pad && gtk_widget_compute_bounds (pad, GTK_WIDGET (self->grid), &bounds))
    gtk_adjustment_clamp_page (adjustment, bounds.origin.y, bounds.origin.y + bounds.size.height);

  self->tick_id = 0;

  return G_SOURCE_REMOVE;
}

static void
start_scrolling (OndKitPads *self)
{
  if (self->tick_id == 0)
    self->tick_id = gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_cb, NULL, NULL);
}

static void
reveal_selected (OndKitPads *self)
{
  self->reveal_frames = 2;
  start_scrolling (self);
}

static void
drag_motion_cb (OndKitPads *self, double x, double y)
{
  const double bottom = gtk_widget_get_height (GTK_WIDGET (self)) - EDGE_PX;

  self->edge_speed = EDGE_SPEED * (y - CLAMP (y, EDGE_PX, bottom));

  if (self->edge_speed != 0)
    start_scrolling (self);
}

static void
drag_leave_cb (OndKitPads *self)
{
  self->edge_speed = 0;
}

static void
tick_cb (OndKitPads *self, OndTimeline *timeline)
{
  OndEditor *editor = ond_kit_state_get_editor (self->state);
  OndPlayerVoice voices[MAX_VOICES];
  OndTime ages[N_PADS];
  guint n_voices = 0;

  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    n_voices = ond_player_get_voices (ond_timeline_get_player (timeline), voices, MAX_VOICES);

  for (guint key = 0; key < N_PADS; key++)
    ages[key] = -1;

  for (guint i = 0; i < n_voices; i++) {
    OndTime *age = &ages[voices[i].key];

    if (voices[i].channel == ond_editor_get_channel (editor) && (*age < 0 || voices[i].age < *age))
      *age = MAX (0, voices[i].age);
  }

  for (guint key = 0; key < N_PADS; key++) {
    if (self->pads[key])
      ond_drum_pad_set_age (self->pads[key], ages[key]);
  }
}

static gboolean
show_menu_cb (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  OndKitPads *self = OND_KIT_PADS (widget);
  GtkWidget *pad = GTK_WIDGET (self->pads[ond_kit_state_get_key (self->state)]);
  double x;
  double y;

  if (!pad || !gtk_widget_translate_coordinates (pad, widget, gtk_widget_get_width (pad) / 2.0,
                                                 gtk_widget_get_height (pad) / 2.0, &x, &y))
    return FALSE;

  ond_widget_popup_menu (widget, self->menu, x, y);

  return TRUE;
}

/* Space and Home go to the window's transport. GtkFlowBox would otherwise consume them. */
static gboolean
key_pressed_cb (OndKitPads *self,
                guint keyval,
                guint keycode,
                GdkModifierType held,
                GtkEventControllerKey *keys)
{
  return (keyval == GDK_KEY_space || keyval == GDK_KEY_Home) &&
         gtk_event_controller_key_forward (keys,
                                           GTK_WIDGET (gtk_widget_get_root (GTK_WIDGET (self))));
}

static gboolean
ond_kit_pads_grab_focus (GtkWidget *widget)
{
  OndKitPads *self = OND_KIT_PADS (widget);
  OndDrumPad *pad = self->pads[ond_kit_state_get_key (self->state)];

  return pad && gtk_widget_grab_focus (GTK_WIDGET (pad));
}

static void
ond_kit_pads_dispose (GObject *object)
{
  OndKitPads *self = OND_KIT_PADS (object);

  /* The grid changes its selection as it loses its children. */
  self->is_updating = TRUE;

  G_OBJECT_CLASS (ond_kit_pads_parent_class)->dispose (object);
}

static void
ond_kit_pads_finalize (GObject *object)
{
  OndKitPads *self = OND_KIT_PADS (object);

  g_object_unref (self->state);
  g_object_unref (self->menu);
  g_object_unref (self->waveforms);

  G_OBJECT_CLASS (ond_kit_pads_parent_class)->finalize (object);
}

static void
ond_kit_pads_class_init (OndKitPadsClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->dispose = ond_kit_pads_dispose;
  object_class->finalize = ond_kit_pads_finalize;
  widget_class->focus = ond_widget_focus_child;
  widget_class->grab_focus = ond_kit_pads_grab_focus;

  gtk_widget_class_add_binding (widget_class, GDK_KEY_Menu, 0, show_menu_cb, NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, show_menu_cb, NULL);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-kit-pads.ui");
  gtk_widget_class_bind_template_child (widget_class, OndKitPads, scroller);
  gtk_widget_class_bind_template_child (widget_class, OndKitPads, grid);
  gtk_widget_class_bind_template_callback (widget_class, selection_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, key_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, drag_motion_cb);
  gtk_widget_class_bind_template_callback (widget_class, drag_leave_cb);
  gtk_widget_class_bind_template_callback (widget_class, reveal_selected);
}

static void
ond_kit_pads_init (OndKitPads *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ond_shortcuts_add (GTK_WIDGET (self->grid), OND_SHORTCUTS_PADS);

  self->waveforms = ond_drum_waveforms_new ();
  gtk_flow_box_set_sort_func (self->grid, compare_pads, NULL, NULL);
}

GtkWidget *
ond_kit_pads_new (OndKitState *state, OndTimeline *timeline, GMenuModel *menu)
{
  OndKitPads *self = g_object_new (OND_TYPE_KIT_PADS, NULL);

  self->state = g_object_ref (state);
  self->menu = g_object_ref (menu);

  ond_signal_watch (state, "changed", state_changed_cb, self);
  ond_signal_watch (state, "selected", reveal_selected, self);
  ond_signal_watch (timeline, "tick", tick_cb, self);
  state_changed_cb (self);

  return GTK_WIDGET (self);
}
