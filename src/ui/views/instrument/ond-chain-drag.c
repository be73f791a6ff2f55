#include "ui/views/instrument/ond-chain-drag.h"

#include "ui/views/instrument/ond-chain-card.h"

#include <math.h>

#define SCROLL_MARGIN 24.0 /* Pixels from the edge of the view in which a drag scrolls it. */
#define SCROLL_STEP 10.0   /* Pixels per frame. */

struct _OndChainDrag {
  GtkWidget *chain;
  GtkGesture *gesture;

  GtkWidget *card; /* The card that was pressed, or %NULL. */
  GtkWidget *target;
  GdkPaintable *image;          /* The card's image, once the drag has begun. */
  graphene_point_t grab_offset; /* The pointer's offset from the card's corner. */
  graphene_point_t pointer;
  guint scroll_id;
};

static graphene_rect_t
get_bounds (OndChainDrag *self, GtkWidget *widget)
{
  graphene_rect_t bounds;

  return gtk_widget_compute_bounds (widget, self->chain, &bounds) ? bounds : *graphene_rect_zero ();
}

static guint
get_index (GtkWidget *card)
{
  return ond_module_card_get_path (OND_MODULE_CARD (card)).index;
}

static GtkWidget *
find_nearest_card (OndChainDrag *self)
{
  GtkWidget *nearest = NULL;
  float min_distance = G_MAXFLOAT;

  for (GtkWidget *card = gtk_widget_get_first_child (self->chain); OND_IS_MODULE_CARD (card);
       card = gtk_widget_get_next_sibling (card)) {
    const graphene_rect_t box = get_bounds (self, card);
    const float dx =
      fabsf (self->pointer.x - box.origin.x - box.size.width / 2) - box.size.width / 2;
    const float dy =
      fabsf (self->pointer.y - box.origin.y - box.size.height / 2) - box.size.height / 2;
    /* A card in the pointer's row always wins over one in another row. */
    const float distance = MAX (dx, 0) + 1000 * MAX (dy, 0);

    if (distance < min_distance) {
      min_distance = distance;
      nearest = card;
    }
  }

  return nearest;
}

static void
set_target (OndChainDrag *self, GtkWidget *target)
{
  if (self->target) {
    gtk_widget_remove_css_class (self->target, "drop-before");
    gtk_widget_remove_css_class (self->target, "drop-after");
  }

  self->target = target != self->card ? target : NULL;

  if (self->target)
    gtk_widget_add_css_class (target, get_index (target) < get_index (self->card) ? "drop-before"
                                                                                  : "drop-after");

  gtk_widget_queue_draw (self->chain);
}

static gboolean
scroll_cb (GtkWidget *chain, GdkFrameClock *clock, gpointer data)
{
  OndChainDrag *self = data;
  GtkWidget *view = gtk_widget_get_ancestor (chain, GTK_TYPE_SCROLLED_WINDOW);
  GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (view));
  const graphene_rect_t visible = get_bounds (self, view);
  const double before = gtk_adjustment_get_value (adjustment);
  const double y = self->pointer.y - visible.origin.y;

  if (y < SCROLL_MARGIN && visible.origin.y > 0)
    gtk_adjustment_set_value (adjustment, before - SCROLL_STEP);
  else if (y > visible.size.height - SCROLL_MARGIN &&
           visible.origin.y + visible.size.height < gtk_widget_get_height (chain))
    gtk_adjustment_set_value (adjustment, before + SCROLL_STEP);
  else
    return G_SOURCE_CONTINUE;

  self->pointer.y += (float) (gtk_adjustment_get_value (adjustment) - before);
  set_target (self, find_nearest_card (self));

  return G_SOURCE_CONTINUE;
}

static void
drag_begin_cb (OndChainDrag *self, double x, double y)
{
  GtkWidget *hit = gtk_widget_pick (self->chain, x, y, GTK_PICK_DEFAULT);
  GtkWidget *card = hit ? gtk_widget_get_ancestor (hit, OND_TYPE_MODULE_CARD) : NULL;
  GtkWidget *header = card ? ond_module_card_get_header (OND_MODULE_CARD (card)) : NULL;
  graphene_rect_t bounds;

  /* Controls in the header keep their own clicks. */
  if (!card || gtk_widget_get_focusable (hit) != (hit == card) ||
      gtk_widget_get_ancestor (hit, GTK_TYPE_BUTTON) ||
      (hit != card && hit != header && !gtk_widget_is_ancestor (hit, header)))
    return;

  bounds = get_bounds (self, card);
  self->card = card;
  self->grab_offset =
    GRAPHENE_POINT_INIT ((float) x - bounds.origin.x, (float) y - bounds.origin.y);
  gtk_widget_grab_focus (card);
}

static void
start_drag (OndChainDrag *self)
{
  g_autoptr (GdkPaintable) live = gtk_widget_paintable_new (self->card);

  self->image = gdk_paintable_get_current_image (live);
  self->scroll_id = gtk_widget_add_tick_callback (self->chain, scroll_cb, self, NULL);
  gtk_widget_add_css_class (self->card, "dragged");
  gtk_gesture_set_state (self->gesture, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void
drag_update_cb (OndChainDrag *self, double dx, double dy)
{
  double x;
  double y;

  if (!self->card || !gtk_gesture_get_point (self->gesture, NULL, &x, &y))
    return;

  if (!self->image && !gtk_drag_check_threshold (self->chain, 0, 0, (gint) dx, (gint) dy))
    return;

  if (!self->image)
    start_drag (self);

  self->pointer = GRAPHENE_POINT_INIT ((float) x, (float) y);
  set_target (self, find_nearest_card (self));
}

void
ond_chain_drag_cancel (OndChainDrag *self)
{
  if (self->image) {
    set_target (self, NULL);
    gtk_widget_remove_css_class (self->card, "dragged");
    gtk_widget_remove_tick_callback (self->chain, self->scroll_id);
    g_clear_object (&self->image);
  }

  self->card = NULL;
}

static void
drag_end_cb (OndChainDrag *self)
{
  GtkWidget *card = self->card;
  GtkWidget *target = self->target;

  ond_chain_drag_cancel (self);

  if (target)
    ond_chain_card_move (OND_MODULE_CARD (card), get_index (target));
}

static gboolean
key_pressed_cb (OndChainDrag *self, guint key)
{
  if (key != GDK_KEY_Escape || !self->image)
    return GDK_EVENT_PROPAGATE;

  ond_chain_drag_cancel (self);

  return GDK_EVENT_STOP;
}

OndChainDrag *
ond_chain_drag_attach (GtkWidget *chain)
{
  OndChainDrag *self = g_new0 (OndChainDrag, 1);
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->chain = chain;
  self->gesture = gtk_gesture_drag_new ();
  /* In the bubble phase a button would consume the release, and the gesture would then miss the
   * next press. */
  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (self->gesture),
                                              GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (self->gesture, "drag-begin", G_CALLBACK (drag_begin_cb), self);
  g_signal_connect_swapped (self->gesture, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect_swapped (self->gesture, "drag-end", G_CALLBACK (drag_end_cb), self);
  g_signal_connect_swapped (self->gesture, "cancel", G_CALLBACK (ond_chain_drag_cancel), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  gtk_widget_add_controller (chain, GTK_EVENT_CONTROLLER (self->gesture));
  gtk_widget_add_controller (chain, keys);
  g_object_set_data_full (G_OBJECT (chain), "ond-chain-drag", self, g_free);

  return self;
}

void
ond_chain_drag_snapshot (OndChainDrag *self, GtkSnapshot *snapshot)
{
  if (!self->image)
    return;

  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot,
                          &GRAPHENE_POINT_INIT (roundf (self->pointer.x - self->grab_offset.x),
                                                roundf (self->pointer.y - self->grab_offset.y)));
  gtk_snapshot_push_opacity (snapshot, 0.85);
  gdk_paintable_snapshot (self->image, snapshot, gdk_paintable_get_intrinsic_width (self->image),
                          gdk_paintable_get_intrinsic_height (self->image));
  gtk_snapshot_pop (snapshot);
  gtk_snapshot_restore (snapshot);
}
