#include "ond-envelope-card.h"

struct _OndEnvelopeCard {
  GtkWidget parent_instance;

  OndEditor *editor;
  OndParam param;
};

G_DEFINE_FINAL_TYPE (OndEnvelopeCard, ond_envelope_card, GTK_TYPE_WIDGET)

static void
ond_envelope_card_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndEnvelopeCard *self = OND_ENVELOPE_CARD (widget);
  const OndChannel *header = ond_editor_get_header (self->editor);
  const int width = gtk_widget_get_width (widget);
  const int height = gtk_widget_get_height (widget);
  const OndEnvelope *envelope;
  cairo_t *cr;

  if (!header || !ond_module_has (header->mode, self->param))
    return;

  envelope = ond_module_get_envelope (header->mode, self->param);
  cr = gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, width, height));
  cairo_move_to (cr, 0, height * (1 - envelope->initial[OND_HARD] / 65535.0));

  for (guint i = 0; i < envelope->n_points; i++)
    cairo_line_to (cr,
                   (double) width * ond_envelope_get_ms (envelope, OND_HARD, i + 1) /
                     MAX (1, ond_envelope_get_ms (envelope, OND_HARD, envelope->n_points)),
                   height * (1 - envelope->points[i].value[OND_HARD] / 65535.0));

  cairo_set_source_rgb (cr, 0.2, 0.5, 0.9);
  cairo_stroke (cr);
  cairo_destroy (cr);
}

static void
ond_envelope_card_dispose (GObject *object)
{
  g_clear_object (&OND_ENVELOPE_CARD (object)->editor);

  G_OBJECT_CLASS (ond_envelope_card_parent_class)->dispose (object);
}

static void
ond_envelope_card_class_init (OndEnvelopeCardClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ond_envelope_card_dispose;
  GTK_WIDGET_CLASS (klass)->snapshot = ond_envelope_card_snapshot;
}

static void
ond_envelope_card_init (OndEnvelopeCard *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "card");
  gtk_widget_set_size_request (GTK_WIDGET (self), 320, 190);
}

GtkWidget *
ond_envelope_card_new (OndEditor *editor, OndParam param)
{
  OndEnvelopeCard *self = g_object_new (OND_TYPE_ENVELOPE_CARD, NULL);

  self->editor = g_object_ref (editor);
  self->param = param;
  g_signal_connect_object (editor, "changed", G_CALLBACK (gtk_widget_queue_draw), self,
                           G_CONNECT_SWAPPED);

  return GTK_WIDGET (self);
}
