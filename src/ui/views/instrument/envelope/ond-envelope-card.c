#include "ui/views/instrument/envelope/ond-envelope-card.h"

#include "convert/ond-instrument-text.h"
#include "edit/envelopes/ond-envelope-shapes.h"
#include "edit/envelopes/ond-envelope-text.h"
#include "ui/views/instrument/envelope/ond-envelope-actions.h"
#include "ui/views/instrument/envelope/ond-envelope-canvas.h"
#include "ui/views/instrument/envelope/ond-envelope-dots.h"
#include "ui/views/instrument/envelope/ond-envelope-draw.h"
#include "ui/views/instrument/envelope/ond-envelope-popover.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

enum {
  SHAPES_PER_ROW = 3,
  THUMBNAIL_WIDTH = 76,
  THUMBNAIL_HEIGHT = 38,
};

/* A thumbnail draws one preset shape in the card's menu of shapes. */
G_DECLARE_FINAL_TYPE (OndEnvelopeThumbnail,
                      ond_envelope_thumbnail,
                      OND,
                      ENVELOPE_THUMBNAIL,
                      GtkWidget)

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
  gtk_widget_set_size_request (GTK_WIDGET (self), THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT);
  gtk_widget_set_halign (GTK_WIDGET (self), GTK_ALIGN_CENTER);
}

static GtkWidget *
thumbnail_new (OndParam param, OndEnvelopeShape shape)
{
  OndEnvelopeThumbnail *self = g_object_new (ond_envelope_thumbnail_get_type (), NULL);
  const OndEnvelopeScale scale = { param, OND_REVISION_2 };

  self->plot = (OndEnvelopePlot){
    .envelope = ond_envelope_from_shape (scale, shape, FALSE),
    .scale = scale,
    .left = 2,
    .top = 2,
    .width = THUMBNAIL_WIDTH - 4,
    .height = THUMBNAIL_HEIGHT - 4,
  };
  ond_envelope_plot_fit (&self->plot);

  return GTK_WIDGET (self);
}

struct _OndEnvelopeCard {
  GtkWidget parent_instance;

  OndEnvelopeState *state;
  GtkWidget *popover;

  GtkWidget *frame;
  GtkLabel *title;
  GtkWidget *default_badge;
  GtkWidget *fit_button;
  GtkWidget *curve_buttons;
  GtkOverlay *overlay;
  GtkPopover *shapes_popover;
  GtkGrid *shapes;
  GMenuModel *menu;
};

G_DEFINE_FINAL_TYPE (OndEnvelopeCard, ond_envelope_card, GTK_TYPE_WIDGET)

static void
enlarge_cb (GSimpleAction *action, GVariant *value, gpointer card)
{
  ond_widget_set_css_class (card, "whole-row", g_variant_get_boolean (value));
  g_simple_action_set_state (action, value);
  gtk_widget_queue_resize (card);
  ond_widget_scroll_to_later (card);
}

static void
copy_cb (GSimpleAction *action, GVariant *parameter, gpointer card)
{
  const OndEnvelopePlot *plot = ond_envelope_state_get_plot (OND_ENVELOPE_CARD (card)->state);
  g_autofree char *text = ond_envelope_to_text (&plot->envelope, plot->scale);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (card), text);
  ond_toast_show_text (card, "%s", _ ("Envelope copied"));
}

/* If the clipboard holds an instrument, it is pasted even though an envelope has the focus. */
static void
text_read_cb (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (OndEnvelopeCard) self = data;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  g_autoptr (OndChannel) instrument =
    text ? ond_instrument_text_parse (text, OND_REVISION_1, NULL, NULL) : NULL;
  g_autoptr (GError) error = NULL;
  OndEnvelope envelope;

  if (!gtk_widget_get_root (GTK_WIDGET (self)))
    return;

  if (ond_envelope_from_text (text ? text : "", ond_envelope_state_get_plot (self->state)->scale,
                              &envelope, &error))
    ond_envelope_state_replace (self->state, _ ("Paste Envelope"), &envelope);
  else if (!instrument || !gtk_widget_activate_action (GTK_WIDGET (self), "instrument.paste", NULL))
    ond_toast_show_text (GTK_WIDGET (self), "%s", error->message);
}

static void
paste_cb (GSimpleAction *action, GVariant *parameter, gpointer card)
{
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (card), NULL, text_read_cb,
                                 g_object_ref (card));
}

static void
full_cb (GtkWidget *card)
{
  ond_toast_show_text (card, _ ("An envelope holds %d points at most"), OND_ENVELOPE_MAX_POINTS);
}

static void
state_changed_cb (OndEnvelopeCard *self)
{
  const OndEnvelope *envelope = &ond_envelope_state_get_plot (self->state)->envelope;

  gtk_widget_set_visible (self->frame, ond_envelope_state_is_present (self->state));
  gtk_widget_set_visible (self->default_badge, envelope->is_default);
  gtk_widget_set_visible (self->curve_buttons, envelope->has_velocity);
  gtk_widget_set_visible (self->fit_button, ond_envelope_state_is_zoomed (self->state));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "envelope.type-length",
                                 ond_envelope_get_length (envelope) > 0);
}

static void
type_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  ond_envelope_popover_show (OND_ENVELOPE_POPOVER (OND_ENVELOPE_CARD (widget)->popover),
                             g_str_equal (name, "envelope.type-length"));
}

static void
add_shapes (OndEnvelopeCard *self, OndParam param)
{
  for (OndEnvelopeShape shape = 0; shape < OND_N_ENVELOPE_SHAPES; shape++) {
    GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
    GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, NULL);

    gtk_box_append (GTK_BOX (box), thumbnail_new (param, shape));
    gtk_box_append (GTK_BOX (box), gtk_label_new (ond_envelope_shape_get_label (shape)));
    ond_widget_set_label (button, ond_envelope_shape_get_label (shape));
    gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", shape);
    gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "envelope.shape");
    g_signal_connect_swapped (button, "clicked", G_CALLBACK (gtk_popover_popdown),
                              self->shapes_popover);
    gtk_grid_attach (self->shapes, button, shape % SHAPES_PER_ROW, shape / SHAPES_PER_ROW, 1, 1);
  }
}

static void
ond_envelope_card_dispose (GObject *object)
{
  OndEnvelopeCard *self = OND_ENVELOPE_CARD (object);

  if (self->state)
    g_signal_handlers_disconnect_by_data (self->state, self);

  ond_widget_unparent_children (GTK_WIDGET (self));
  g_clear_object (&self->state);

  G_OBJECT_CLASS (ond_envelope_card_parent_class)->dispose (object);
}

static void
ond_envelope_card_class_init (OndEnvelopeCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_envelope_card_dispose;

  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_install_action (widget_class, "envelope.type-values", NULL, type_cb);
  gtk_widget_class_install_action (widget_class, "envelope.type-length", NULL, type_cb);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-envelope-card.ui");
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopeCard, frame);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopeCard, title);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopeCard, default_badge);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopeCard, fit_button);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopeCard, curve_buttons);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopeCard, overlay);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopeCard, shapes_popover);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopeCard, shapes);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopeCard, menu);
}

static void
ond_envelope_card_init (OndEnvelopeCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
add_canvas (OndEnvelopeCard *self, const OndField *field)
{
  GtkWidget *canvas = ond_envelope_canvas_new (self->state, self->menu);
  /* Translators: %s is what the envelope moves, such as "Level" or "Pitch". */
  g_autofree char *name = g_strdup_printf (_ ("%s Envelope"), _ (field->label));

  gtk_widget_set_name (canvas, field->keyword);
  ond_widget_set_label (GTK_WIDGET (self), name);
  ond_widget_set_label (canvas, name);
  gtk_accessible_update_property (
    GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
    _ (
      "Left and Right choose a point. Up and Down change its value, and Control with Left or Right its time."),
    -1);

  gtk_overlay_set_child (self->overlay, canvas);
  self->popover = ond_envelope_popover_new (self->state);
  gtk_widget_set_parent (self->popover, canvas);
}

GtkWidget *
ond_envelope_card_new (OndEditor *editor, OndTimeline *timeline, OndParam param)
{
  static const GActionEntry entries[] = {
    { .name = "enlarged", .change_state = enlarge_cb, .state = "false" },
    { .name = "copy", .activate = copy_cb },
    { .name = "paste", .activate = paste_cb },
  };
  OndEnvelopeCard *self = g_object_new (OND_TYPE_ENVELOPE_CARD, NULL);
  const OndField *field =
    ond_envelope_scale_get_field ((OndEnvelopeScale){ param, OND_REVISION_2 });

  self->state = ond_envelope_state_new (editor, param);
  g_action_map_add_action_entries (ond_envelope_actions_install (GTK_WIDGET (self), self->state),
                                   entries, G_N_ELEMENTS (entries), self);

  gtk_label_set_text (self->title, _ (field->label));
  add_canvas (self, field);
  gtk_overlay_add_overlay (self->overlay, ond_envelope_dots_new (self->state, timeline));
  add_shapes (self, param);

  g_signal_connect_swapped (self->state, "changed", G_CALLBACK (state_changed_cb), self);
  g_signal_connect_swapped (self->state, "full", G_CALLBACK (full_cb), self);
  state_changed_cb (self);

  return GTK_WIDGET (self);
}
