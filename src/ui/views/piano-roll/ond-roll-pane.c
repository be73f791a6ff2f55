#include "ui/views/piano-roll/ond-roll-pane.h"

#include "ui/widgets/ond-draw.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <math.h>

enum {
  ICON_SIZE = 16,
  CURSOR_SIZE = ICON_SIZE + 2, /* With the outline. */
  TIP_INSET = 2,
  MAX_LAYOUTS = 512,
};

#define TEXT_SCALE 0.76
#define MAX_FRAME_SECONDS 0.1

typedef struct {
  OndRoll *roll;
  GskRenderNode *node; /* The cached result of draw(), or %NULL. */
  GHashTable *layouts; /* By text. */

  gboolean has_hover;
  OndRollPointer hover;
  OndRollHit hit;
  const char *cursor;

  gboolean owns_drag;
  guint scroll_id;
  gint64 scroll_time;

  OndRollPointer last_click;
  guint32 last_click_time; /* 0 if the next click cannot be a double one. */
} OndRollPanePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (OndRollPane, ond_roll_pane, GTK_TYPE_WIDGET)

static void
append_icon (GtkSnapshot *snapshot, GtkIconPaintable *icon, float shade, int x, int y)
{
  const GdkRGBA color = { shade, shade, shade, 1 };

  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT ((float) x, (float) y));
  gtk_symbolic_paintable_snapshot_symbolic (GTK_SYMBOLIC_PAINTABLE (icon), snapshot, ICON_SIZE,
                                            ICON_SIZE, &color, 1);
  gtk_snapshot_restore (snapshot);
}

/* The icon is black with a white outline, so that it shows on any background. */
static GdkTexture *
render_icon (GtkWidget *widget, const char *name)
{
  GtkIconTheme *theme = gtk_icon_theme_get_for_display (gtk_widget_get_display (widget));
  g_autoptr (GtkIconPaintable) icon =
    gtk_icon_theme_lookup_icon (theme, name, NULL, ICON_SIZE, 1, GTK_TEXT_DIR_LTR, 0);
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  g_autoptr (GskRenderNode) node = NULL;

  for (int i = 0; i < 9; i++)
    append_icon (snapshot, icon, 1, i % 3, i / 3);

  append_icon (snapshot, icon, 0, 1, 1);
  node = gtk_snapshot_free_to_node (snapshot);

  return gsk_renderer_render_texture (gtk_native_get_renderer (gtk_widget_get_native (widget)),
                                      node, &GRAPHENE_RECT_INIT (0, 0, CURSOR_SIZE, CURSOR_SIZE));
}

static GdkCursor *
make_cursor (GtkWidget *widget, const char *name)
{
  g_autoptr (GdkTexture) texture = render_icon (widget, name);
  g_autoptr (GdkCursor) fallback = gdk_cursor_new_from_name ("crosshair", NULL);

  return gdk_cursor_new_from_texture (texture, TIP_INSET, CURSOR_SIZE - TIP_INSET - 1, fallback);
}

/* @name is a CSS cursor, or a symbolic icon whose tip is its lower left corner. */
static void
set_cursor (GtkWidget *widget, const char *name)
{
  if (!g_str_has_suffix (name, "-symbolic") || !gtk_widget_get_realized (widget)) {
    gtk_widget_set_cursor_from_name (widget, name);
    return;
  }

  if (!g_object_get_data (G_OBJECT (widget), name))
    g_object_set_data_full (G_OBJECT (widget), name, make_cursor (widget, name), g_object_unref);

  gtk_widget_set_cursor (widget, g_object_get_data (G_OBJECT (widget), name));
}

static OndRollPanePrivate *
get_private (gpointer self)
{
  return ond_roll_pane_get_instance_private (self);
}

OndRollDrag *
ond_roll_pane_get_drag (OndRollPane *self)
{
  OndRollPanePrivate *priv = get_private (self);

  return priv->owns_drag ? ond_roll_get_drag (priv->roll) : NULL;
}

static OndRollPointer
make_pointer (OndRollPane *self, double x, double y, GdkModifierType modifiers)
{
  return (OndRollPointer){
    .x = x,
    .y = y,
    .height = gtk_widget_get_height (GTK_WIDGET (self)),
    .button = OND_ROLL_PRIMARY,
    .shift = (modifiers & GDK_SHIFT_MASK) != 0,
    .control = (modifiers & GDK_CONTROL_MASK) != 0,
    .alt = (modifiers & GDK_ALT_MASK) != 0,
  };
}

static void
update_hovered_key (OndRollPane *self)
{
  OndRollPanePrivate *priv = get_private (self);
  const OndRollViewport *view = &ond_roll_get_state (priv->roll)->view;
  const OndRollDrag *drag = ond_roll_pane_get_drag (self);
  const double y = drag ? drag->now.pointer.y : priv->hover.y;

  if (OND_ROLL_PANE_GET_CLASS (self)->axes & OND_ROLL_AXIS_KEYS)
    ond_roll_set_hovered_key (priv->roll, priv->has_hover && ond_roll_viewport_has_row_at (view, y)
                                            ? ond_roll_viewport_y_to_key (view, y)
                                            : -1);
}

static void
update_hit (OndRollPane *self)
{
  OndRollPanePrivate *priv = get_private (self);
  const OndRollDrag *drag = ond_roll_pane_get_drag (self);
  const char *cursor;

  if (drag)
    priv->hit = (OndRollHit){ drag->gesture };
  else if (priv->has_hover)
    priv->hit =
      OND_ROLL_PANE_GET_CLASS (self)->hit_test (ond_roll_get_state (priv->roll), &priv->hover);
  else
    return;

  cursor = priv->hit.gesture ? priv->hit.gesture->cursor : "default";

  if (g_strcmp0 (cursor, priv->cursor) != 0)
    set_cursor (GTK_WIDGET (self), cursor);

  priv->cursor = cursor;
  update_hovered_key (self);
}

static void
invalidate (OndRollPane *self)
{
  g_clear_pointer (&get_private (self)->node, gsk_render_node_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
hover (OndRollPane *self, double x, double y, GdkModifierType modifiers)
{
  get_private (self)->has_hover = TRUE;
  get_private (self)->hover = make_pointer (self, x, y, modifiers);
  update_hit (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
motion_cb (OndRollPane *self, double x, double y, GtkEventController *controller)
{
  const OndRollPanePrivate *priv = get_private (self);

  /* GTK repeats the last motion after a layout, and drawing for that would never end. */
  if (!priv->has_hover || x != priv->hover.x || y != priv->hover.y)
    hover (self, x, y, gtk_event_controller_get_current_event_state (controller));
}

static void
leave_cb (OndRollPane *self)
{
  get_private (self)->has_hover = FALSE;
  update_hovered_key (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static gboolean
is_double_click (OndRollPane *self, const OndRollPointer *pointer, guint32 time)
{
  const OndRollPanePrivate *priv = get_private (self);
  int interval;
  int distance;

  g_object_get (gtk_widget_get_settings (GTK_WIDGET (self)), "gtk-double-click-time", &interval,
                "gtk-double-click-distance", &distance, NULL);

  return priv->last_click_time != 0 && time - priv->last_click_time <= (guint32) interval &&
         pointer->button == priv->last_click.button &&
         hypot (pointer->x - priv->last_click.x, pointer->y - priv->last_click.y) <= distance;
}

static void
drag_begin_cb (OndRollPane *self, double x, double y, GtkEventController *gesture)
{
  OndRollPanePrivate *priv = get_private (self);
  const guint button = gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture));
  const guint32 time = gtk_event_controller_get_current_event_time (gesture);
  OndRollPointer pointer =
    make_pointer (self, x, y, gtk_event_controller_get_current_event_state (gesture));
  OndRollHit hit;

  if (button > GDK_BUTTON_SECONDARY || ond_roll_get_drag (priv->roll))
    return;

  pointer.button = MAX (button, GDK_BUTTON_PRIMARY);
  pointer.is_double = is_double_click (self, &pointer, time);
  priv->last_click = pointer;
  priv->last_click_time = pointer.is_double ? 0 : time;
  gtk_widget_activate_action (GTK_WIDGET (self), "page.focus", NULL);

  hit = OND_ROLL_PANE_GET_CLASS (self)->hit_test (ond_roll_get_state (priv->roll), &pointer);
  priv->owns_drag = hit.gesture != NULL;

  if (hit.gesture)
    ond_roll_begin_drag (priv->roll, &hit, &pointer);
}

static gboolean
scroll_tick_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  OndRollPanePrivate *priv = get_private (widget);
  OndRollDrag *drag = ond_roll_pane_get_drag (OND_ROLL_PANE (widget));
  const gint64 now = gdk_frame_clock_get_frame_time (clock);

  if (!drag || !ond_roll_drag_is_at_edge (drag)) {
    priv->scroll_id = 0;
    return G_SOURCE_REMOVE;
  }

  ond_roll_drag_scroll (
    drag, CLAMP ((double) (now - priv->scroll_time) / G_USEC_PER_SEC, 0, MAX_FRAME_SECONDS));
  priv->scroll_time = now;
  ond_roll_sync_drag (priv->roll);

  return G_SOURCE_CONTINUE;
}

static void
drag_update_cb (OndRollPane *self, double dx, double dy, GtkEventController *gesture)
{
  OndRollPanePrivate *priv = get_private (self);
  OndRollDrag *drag = ond_roll_pane_get_drag (self);

  if (!drag)
    return;

  ond_roll_drag_update (drag, drag->start.pointer.x + dx, drag->start.pointer.y + dy,
                        (gtk_event_controller_get_current_event_state (gesture) & GDK_ALT_MASK) !=
                          0);

  if (priv->scroll_id == 0 && ond_roll_drag_is_at_edge (drag)) {
    priv->scroll_time = g_get_monotonic_time ();
    priv->scroll_id = gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_tick_cb, NULL, NULL);
  }

  ond_roll_sync_drag (priv->roll);
}

static void
drag_end_cb (OndRollPane *self)
{
  OndRollPaneClass *klass = OND_ROLL_PANE_GET_CLASS (self);
  OndRollPanePrivate *priv = get_private (self);
  const OndRollDrag *drag = ond_roll_pane_get_drag (self);
  const OndRollPointer pointer = priv->last_click;
  const gboolean is_click = drag && !drag->has_moved;

  priv->owns_drag = FALSE;

  if (!drag || ond_roll_end_drag (priv->roll) || !is_click)
    priv->last_click_time = 0;
  else if (pointer.button == OND_ROLL_SECONDARY)
    ond_roll_pane_popup_menu (self, pointer.x, pointer.y);
  else if (pointer.button == OND_ROLL_PRIMARY && klass->clicked)
    klass->clicked (self, &pointer);
}

static void
cancel_drag (OndRollPane *self)
{
  if (ond_roll_pane_get_drag (self))
    ond_roll_cancel_drag (get_private (self)->roll);

  get_private (self)->owns_drag = FALSE;
}

static void
ond_roll_pane_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndRollPane *self = OND_ROLL_PANE (widget);
  OndRollPaneClass *klass = OND_ROLL_PANE_GET_CLASS (self);
  OndRollPanePrivate *priv = get_private (self);
  const OndRollState *state = ond_roll_get_state (priv->roll);

  if (!priv->node) {
    GtkSnapshot *content = gtk_snapshot_new ();

    klass->draw (self, content, state);
    priv->node = gtk_snapshot_free_to_node (content);
  }

  if (priv->node)
    gtk_snapshot_append_node (snapshot, priv->node);

  klass->draw_overlay (self, snapshot, state);
}

static void
ond_roll_pane_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  invalidate (OND_ROLL_PANE (widget));

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    gtk_popover_present (GTK_POPOVER (child));
}

static void
ond_roll_pane_css_changed (GtkWidget *widget, GtkCssStyleChange *change)
{
  GTK_WIDGET_CLASS (ond_roll_pane_parent_class)->css_changed (widget, change);
  invalidate (OND_ROLL_PANE (widget));
}

static void
ond_roll_pane_unmap (GtkWidget *widget)
{
  cancel_drag (OND_ROLL_PANE (widget));

  GTK_WIDGET_CLASS (ond_roll_pane_parent_class)->unmap (widget);
}

static void
ond_roll_pane_finalize (GObject *object)
{
  OndRollPanePrivate *priv = get_private (object);

  g_clear_object (&priv->roll);
  g_clear_pointer (&priv->node, gsk_render_node_unref);
  g_hash_table_unref (priv->layouts);

  G_OBJECT_CLASS (ond_roll_pane_parent_class)->finalize (object);
}

static void
ond_roll_pane_class_init (OndRollPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_roll_pane_finalize;
  widget_class->snapshot = ond_roll_pane_snapshot;
  widget_class->size_allocate = ond_roll_pane_size_allocate;
  widget_class->css_changed = ond_roll_pane_css_changed;
  widget_class->unmap = ond_roll_pane_unmap;
}

static void
ond_roll_pane_init (OndRollPane *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkGesture *drag = gtk_gesture_drag_new ();

  get_private (self)->layouts =
    g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);

  g_signal_connect_swapped (motion, "motion", G_CALLBACK (motion_cb), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (leave_cb), self);
  gtk_event_controller_set_propagation_phase (motion, GTK_PHASE_TARGET);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (drag_begin_cb), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (drag_end_cb), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (cancel_drag), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
}

static void
roll_scrolled_cb (OndRollPane *self)
{
  invalidate (self);
  update_hit (self);
}

void
ond_roll_pane_set_roll (OndRollPane *self, OndRoll *roll)
{
  get_private (self)->roll = g_object_ref (roll);

  ond_signal_watch (roll, "scrolled", roll_scrolled_cb, self);
  ond_signal_watch (roll, "overlay-changed", gtk_widget_queue_draw, self);
}

OndRoll *
ond_roll_pane_get_roll (OndRollPane *self)
{
  return get_private (self)->roll;
}

const OndRollPointer *
ond_roll_pane_get_hover (OndRollPane *self, OndRollHit *hit)
{
  OndRollPanePrivate *priv = get_private (self);

  if (hit)
    *hit = priv->hit;

  return priv->has_hover && !ond_roll_get_drag (priv->roll) ? &priv->hover : NULL;
}

void
ond_roll_pane_set_modifiers (OndRollPane *self, GdkModifierType modifiers)
{
  const OndRollPanePrivate *priv = get_private (self);

  if (priv->has_hover)
    hover (self, priv->hover.x, priv->hover.y, modifiers);
}

void
ond_roll_pane_popup_menu (OndRollPane *self, double x, double y)
{
  OndRollPaneClass *klass = OND_ROLL_PANE_GET_CLASS (self);
  const OndRollPointer pointer = make_pointer (self, x, y, 0);
  g_autoptr (GMenuModel) menu = klass->dup_menu ? klass->dup_menu (self, &pointer) : NULL;

  if (menu)
    ond_widget_popup_menu (GTK_WIDGET (self), menu, x, y);
}

static PangoLayout *
get_layout (OndRollPane *self, const char *text)
{
  GHashTable *layouts = get_private (self)->layouts;
  PangoLayout *layout = g_hash_table_lookup (layouts, text);

  if (layout)
    return layout;

  if (g_hash_table_size (layouts) >= MAX_LAYOUTS)
    g_hash_table_remove_all (layouts);

  layout = ond_draw_layout_new (GTK_WIDGET (self), TEXT_SCALE);
  pango_layout_set_text (layout, text, -1);
  g_hash_table_insert (layouts, g_strdup (text), layout);

  return layout;
}

double
ond_roll_pane_measure_text (OndRollPane *self, const char *text)
{
  int width;

  pango_layout_get_pixel_size (get_layout (self, text), &width, NULL);

  return width;
}

double
ond_roll_pane_get_text_height (OndRollPane *self)
{
  return floor (pango_units_to_double (pango_layout_get_baseline (get_layout (self, "C4"))));
}

void
ond_roll_pane_draw_text (OndRollPane *self,
                         GtkSnapshot *snapshot,
                         const char *text,
                         GdkRGBA color,
                         double x,
                         double y)
{
  PangoLayout *layout = get_layout (self, text);
  int height;

  pango_layout_get_pixel_size (layout, NULL, &height);

  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (
    snapshot, &GRAPHENE_POINT_INIT ((float) round (x), (float) floor (y - height / 2.0)));
  gtk_snapshot_append_layout (snapshot, layout, &color);
  gtk_snapshot_restore (snapshot);
}
