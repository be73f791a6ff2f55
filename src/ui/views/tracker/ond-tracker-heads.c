#include "ui/views/tracker/ond-tracker-heads.h"

#include "ui/views/tracker/ond-tracker-head.h"
#include "ui/widgets/ond-widgets.h"

struct _OndTrackerHeads {
  GtkWidget parent_instance;

  OndTracker *tracker;
  GPtrArray *heads; /* By column. */
  OndTrackerGeometry geometry;
};

G_DEFINE_FINAL_TYPE (OndTrackerHeads, ond_tracker_heads, GTK_TYPE_WIDGET)

/* This cannot wait until a head scrolls into view, as no child may come or go during layout. */
static void
match_columns (OndTrackerHeads *self)
{
  const guint n_columns = ond_tracker_get_aaf_song (self->tracker)->columns->len;

  while (self->heads->len > n_columns)
    gtk_widget_unparent (g_ptr_array_steal_index (self->heads, self->heads->len - 1));

  while (self->heads->len < n_columns) {
    GtkWidget *head =
      ond_tracker_head_new (ond_tracker_get_mixer (self->tracker),
                            ond_tracker_get_timeline (self->tracker), self->heads->len);

    gtk_widget_set_child_visible (head, FALSE);
    gtk_widget_set_parent (head, GTK_WIDGET (self));
    g_ptr_array_add (self->heads, head);
  }
}

static void
ond_tracker_heads_measure (GtkWidget *widget,
                           GtkOrientation orientation,
                           int for_size,
                           int *minimum,
                           int *natural,
                           int *minimum_baseline,
                           int *natural_baseline)
{
  if (orientation == GTK_ORIENTATION_VERTICAL)
    gtk_widget_measure (OND_TRACKER_HEADS (widget)->heads->pdata[0], orientation, -1, minimum,
                        natural, NULL, NULL);
}

static void
ond_tracker_heads_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  OndTrackerHeads *self = OND_TRACKER_HEADS (widget);
  OndTrackerPoint first, last;

  ond_tracker_geometry_get_visible (&self->geometry, &first, &last);

  for (guint column = 0; column < self->heads->len; column++) {
    GtkWidget *head = self->heads->pdata[column];
    const gboolean is_in_view = column >= first.column && column <= last.column;
    GtkAllocation box = {
      ond_tracker_geometry_get_x (&self->geometry, column) - self->geometry.left, 0, 0, height
    };

    gtk_widget_set_child_visible (head, is_in_view);

    if (is_in_view) {
      gtk_widget_measure (head, GTK_ORIENTATION_HORIZONTAL, -1, &box.width, NULL, NULL, NULL);
      box.width = MAX (box.width, self->geometry.column_width - 1);
      gtk_widget_size_allocate (head, &box, -1);
    }
  }
}

static void
ond_tracker_heads_dispose (GObject *object)
{
  OndTrackerHeads *self = OND_TRACKER_HEADS (object);

  ond_widget_unparent_children (GTK_WIDGET (self));
  g_clear_pointer (&self->heads, g_ptr_array_unref);

  if (self->tracker)
    g_signal_handlers_disconnect_by_data (self->tracker, self);

  g_clear_object (&self->tracker);

  G_OBJECT_CLASS (ond_tracker_heads_parent_class)->dispose (object);
}

static void
ond_tracker_heads_class_init (OndTrackerHeadsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_tracker_heads_dispose;
  widget_class->measure = ond_tracker_heads_measure;
  widget_class->size_allocate = ond_tracker_heads_size_allocate;

  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_ROW);
}

/* Heads come and go under the focus, so the keyboard has actions for all that they do. */
static void
ond_tracker_heads_init (OndTrackerHeads *self)
{
  self->heads = g_ptr_array_new ();
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_set_can_focus (GTK_WIDGET (self), FALSE);
}

GtkWidget *
ond_tracker_heads_new (OndTracker *tracker)
{
  OndTrackerHeads *self = g_object_new (OND_TYPE_TRACKER_HEADS, NULL);

  self->tracker = g_object_ref (tracker);
  g_signal_connect_swapped (tracker, "changed", G_CALLBACK (match_columns), self);
  match_columns (self);

  return GTK_WIDGET (self);
}

void
ond_tracker_heads_set_geometry (OndTrackerHeads *self, const OndTrackerGeometry *geometry)
{
  self->geometry = *geometry;
}
