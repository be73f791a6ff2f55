#include "ui/views/instrument/envelope/ond-envelope-thumbnail.h"

#include "ui/views/instrument/envelope/ond-envelope-draw.h"
#include "ui/widgets/ond-accent-color.h"

enum {
  WIDTH = 76,
  HEIGHT = 38,
};

struct _OndEnvelopeThumbnail {
  GtkWidget parent_instance;

  OndEnvelopePlot plot;
};

G_DEFINE_FINAL_TYPE (OndEnvelopeThumbnail, ond_envelope_thumbnail, GTK_TYPE_WIDGET)

static void
ond_envelope_thumbnail_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  ond_envelope_draw_curves (snapshot, &OND_ENVELOPE_THUMBNAIL (widget)->plot,
                            ond_accent_color_get (widget));
}

static void
ond_envelope_thumbnail_class_init (OndEnvelopeThumbnailClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->snapshot = ond_envelope_thumbnail_snapshot;

  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
ond_envelope_thumbnail_init (OndEnvelopeThumbnail *self)
{
  gtk_widget_set_size_request (GTK_WIDGET (self), WIDTH, HEIGHT);
  gtk_widget_set_halign (GTK_WIDGET (self), GTK_ALIGN_CENTER);
}

GtkWidget *
ond_envelope_thumbnail_new (OndParam param, OndEnvelopeShape shape)
{
  OndEnvelopeThumbnail *self = g_object_new (OND_TYPE_ENVELOPE_THUMBNAIL, NULL);
  const OndEnvelopeScale scale = { param, OND_REVISION_2 };

  self->plot = (OndEnvelopePlot){
    .envelope = ond_envelope_from_shape (scale, shape, FALSE),
    .scale = scale,
    .left = 2,
    .top = 2,
    .width = WIDTH - 4,
    .height = HEIGHT - 4,
  };
  ond_envelope_plot_fit (&self->plot);

  return GTK_WIDGET (self);
}
