#include "ui/views/tracker/ond-tracker-header.h"

#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-meter.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define OND_TYPE_TRACKER_HEADER (ond_tracker_header_get_type ())

G_DECLARE_FINAL_TYPE (OndTrackerHeader, ond_tracker_header, OND, TRACKER_HEADER, GtkBox)

struct _OndTrackerHeader {
  GtkBox parent_instance;

  GtkLabel *title;
  GtkToggleButton *mute_button;
  GtkToggleButton *solo_button;
  OndMeter *meter;

  OndMixer *mixer;
  guint column;
};

G_DEFINE_FINAL_TYPE (OndTrackerHeader, ond_tracker_header, GTK_TYPE_BOX)

static void
update_mix (OndTrackerHeader *self)
{
  gtk_toggle_button_set_active (self->mute_button, ond_mixer_get_muted (self->mixer, self->column));
  gtk_toggle_button_set_active (self->solo_button,
                                ond_mixer_get_soloed (self->mixer, self->column));
}

static void
update_meter (OndTrackerHeader *self, OndTimeline *timeline)
{
  ond_meter_set_peak (self->meter,
                      ond_player_get_peak (ond_timeline_get_player (timeline), self->column));
}

static void
toggled_cb (OndTrackerHeader *self, GtkToggleButton *button)
{
  if (button == self->mute_button)
    ond_mixer_set_muted (self->mixer, self->column, gtk_toggle_button_get_active (button));
  else
    ond_mixer_set_soloed (self->mixer, self->column, gtk_toggle_button_get_active (button));
}

static void
ond_tracker_header_dispose (GObject *object)
{
  g_clear_object (&OND_TRACKER_HEADER (object)->mixer);

  G_OBJECT_CLASS (ond_tracker_header_parent_class)->dispose (object);
}

static void
ond_tracker_header_class_init (OndTrackerHeaderClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_tracker_header_dispose;

  g_type_ensure (OND_TYPE_METER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-tracker-header.ui");
  gtk_widget_class_bind_template_child (widget_class, OndTrackerHeader, title);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerHeader, mute_button);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerHeader, solo_button);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerHeader, meter);
  gtk_widget_class_bind_template_callback (widget_class, toggled_cb);
  gtk_widget_class_set_css_name (widget_class, "trackerhead");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_COLUMN_HEADER);
}

static void
ond_tracker_header_init (OndTrackerHeader *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static GtkWidget *
ond_tracker_header_new (OndMixer *mixer, OndTimeline *timeline, guint column)
{
  OndTrackerHeader *self = g_object_new (OND_TYPE_TRACKER_HEADER, NULL);
  g_autofree char *title = g_strdup_printf (_ ("Channel %u"), column + 1);

  self->mixer = g_object_ref (mixer);
  self->column = column;
  gtk_label_set_text (self->title, title);
  ond_widget_set_label (GTK_WIDGET (self), title);
  ond_accent_color_set_channel (GTK_WIDGET (self), column);
  ond_signal_watch (mixer, "changed", update_mix, self);
  ond_signal_watch (timeline, "tick", update_meter, self);
  update_mix (self);

  return GTK_WIDGET (self);
}

struct _OndTrackerHeaderRow {
  GtkWidget parent_instance;

  OndTracker *tracker;
  GPtrArray *headers; /* By column. */
  OndTrackerGeometry geometry;
};

G_DEFINE_FINAL_TYPE (OndTrackerHeaderRow, ond_tracker_header_row, GTK_TYPE_WIDGET)

/* Every column gets its header at once, because children cannot be added during layout. */
static void
match_columns (OndTrackerHeaderRow *self)
{
  const guint n_columns = ond_tracker_get_aaf_song (self->tracker)->columns->len;

  while (self->headers->len > n_columns)
    gtk_widget_unparent (g_ptr_array_steal_index (self->headers, self->headers->len - 1));

  while (self->headers->len < n_columns) {
    GtkWidget *header =
      ond_tracker_header_new (ond_tracker_get_mixer (self->tracker),
                              ond_tracker_get_timeline (self->tracker), self->headers->len);

    gtk_widget_set_child_visible (header, FALSE);
    gtk_widget_set_parent (header, GTK_WIDGET (self));
    g_ptr_array_add (self->headers, header);
  }
}

static void
ond_tracker_header_row_measure (GtkWidget *widget,
                                GtkOrientation orientation,
                                int for_size,
                                int *minimum,
                                int *natural,
                                int *minimum_baseline,
                                int *natural_baseline)
{
  if (orientation == GTK_ORIENTATION_VERTICAL)
    gtk_widget_measure (OND_TRACKER_HEADER_ROW (widget)->headers->pdata[0], orientation, -1,
                        minimum, natural, NULL, NULL);
}

static void
ond_tracker_header_row_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  OndTrackerHeaderRow *self = OND_TRACKER_HEADER_ROW (widget);
  OndTrackerPoint first, last;

  ond_tracker_geometry_get_visible (&self->geometry, &first, &last);

  for (guint column = 0; column < self->headers->len; column++) {
    GtkWidget *header = self->headers->pdata[column];
    const gboolean is_in_view = column >= first.column && column <= last.column;
    GtkAllocation box = {
      ond_tracker_geometry_get_x (&self->geometry, column) - self->geometry.left, 0, 0, height
    };

    gtk_widget_set_child_visible (header, is_in_view);

    if (is_in_view) {
      gtk_widget_measure (header, GTK_ORIENTATION_HORIZONTAL, -1, &box.width, NULL, NULL, NULL);
      box.width = MAX (box.width, self->geometry.column_width - 1);
      gtk_widget_size_allocate (header, &box, -1);
    }
  }
}

static void
ond_tracker_header_row_dispose (GObject *object)
{
  OndTrackerHeaderRow *self = OND_TRACKER_HEADER_ROW (object);

  ond_widget_unparent_children (GTK_WIDGET (self));
  g_clear_pointer (&self->headers, g_ptr_array_unref);

  if (self->tracker)
    g_signal_handlers_disconnect_by_data (self->tracker, self);

  g_clear_object (&self->tracker);

  G_OBJECT_CLASS (ond_tracker_header_row_parent_class)->dispose (object);
}

static void
ond_tracker_header_row_class_init (OndTrackerHeaderRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_tracker_header_row_dispose;
  widget_class->measure = ond_tracker_header_row_measure;
  widget_class->size_allocate = ond_tracker_header_row_size_allocate;

  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_ROW);
}

/* Headers are hidden when they scroll out of view, so they take no focus. Shortcuts do their
 * jobs. */
static void
ond_tracker_header_row_init (OndTrackerHeaderRow *self)
{
  self->headers = g_ptr_array_new ();
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_set_can_focus (GTK_WIDGET (self), FALSE);
}

GtkWidget *
ond_tracker_header_row_new (OndTracker *tracker)
{
  OndTrackerHeaderRow *self = g_object_new (OND_TYPE_TRACKER_HEADER_ROW, NULL);

  self->tracker = g_object_ref (tracker);
  g_signal_connect_swapped (tracker, "changed", G_CALLBACK (match_columns), self);
  match_columns (self);

  return GTK_WIDGET (self);
}

void
ond_tracker_header_row_set_geometry (OndTrackerHeaderRow *self, const OndTrackerGeometry *geometry)
{
  self->geometry = *geometry;
}
