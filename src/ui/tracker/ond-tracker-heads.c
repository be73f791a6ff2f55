#include "ond-tracker-heads.h"

#include "ond-tracker-head.h"
#include "ond-widgets.h"

struct _OndTrackerHeads {
  GtkWidget parent_instance;

  OndEditor *editor;
  GPtrArray *pool; /* A column has the head at its index modulo the length. */
  OndTrackerGeometry geometry;
};

G_DEFINE_FINAL_TYPE (OndTrackerHeads, ond_tracker_heads, GTK_TYPE_WIDGET)

static void
grow_pool (OndTrackerHeads *self, guint length)
{
  while (self->pool->len < length) {
    GtkWidget *head = ond_tracker_head_new (self->editor);

    gtk_widget_set_parent (head, GTK_WIDGET (self));
    g_ptr_array_add (self->pool, head);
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
    gtk_widget_measure (OND_TRACKER_HEADS (widget)->pool->pdata[0], orientation, -1, minimum,
                        natural, NULL, NULL);
}

static void
ond_tracker_heads_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  OndTrackerHeads *self = OND_TRACKER_HEADS (widget);

  for (guint i = 0; i < self->pool->len; i++) {
    GtkWidget *head = self->pool->pdata[i];
    const guint column = ond_tracker_head_get_column (OND_TRACKER_HEAD (head));
    GtkAllocation box = {
      ond_tracker_geometry_get_x (&self->geometry, column) - self->geometry.left, 0, 0, height
    };

    if (gtk_widget_get_child_visible (head)) {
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
  g_clear_pointer (&self->pool, g_ptr_array_unref);
  g_clear_object (&self->editor);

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
  self->pool = g_ptr_array_new ();
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_set_can_focus (GTK_WIDGET (self), FALSE);
}

GtkWidget *
ond_tracker_heads_new (OndEditor *editor)
{
  OndTrackerHeads *self = g_object_new (OND_TYPE_TRACKER_HEADS, NULL);

  self->editor = g_object_ref (editor);
  grow_pool (self, 1);

  return GTK_WIDGET (self);
}

void
ond_tracker_heads_show (OndTrackerHeads *self, const OndTrackerGeometry *geometry)
{
  OndTrackerPoint first, last;

  self->geometry = *geometry;
  ond_tracker_geometry_get_visible (geometry, &first, &last);
  grow_pool (self, last.column - first.column + 1);

  for (guint column = first.column; column < first.column + self->pool->len; column++) {
    OndTrackerHead *head = self->pool->pdata[column % self->pool->len];

    gtk_widget_set_child_visible (GTK_WIDGET (head), column <= last.column);

    if (column <= last.column)
      ond_tracker_head_set_column (head, column);
  }

  gtk_widget_queue_allocate (GTK_WIDGET (self));
}
