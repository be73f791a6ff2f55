#include "ui/views/instrument/ond-output-card.h"

#include "ui/common/ond-gesture-binding.h"
#include "ui/widgets/ond-knob.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define OFFSET_KEY "ond-channel-offset"

/* Each knob edits one byte of OndChannel. */
static guint8 *
get_byte (OndKnob *knob, const OndChannel *channel)
{
  return G_STRUCT_MEMBER_P (channel,
                            GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (knob), OFFSET_KEY)));
}

static void
follow_controller (OndKnob *knob, OndInstrumentController *controller)
{
  const OndChannel *channel = ond_instrument_controller_get_channel (controller);

  if (channel)
    ond_knob_set_value (knob, *get_byte (knob, channel));
}

static void
edited_cb (OndKnob *knob, gint value, OndInstrumentController *controller)
{
  OndChannel *channel = ond_channel_copy (ond_instrument_controller_get_channel (controller));

  *get_byte (knob, channel) = value;
  ond_instrument_controller_commit (controller, ond_knob_get_edit_label (knob),
                                    ond_knob_get_merge_key (knob), channel);
}

static GtkWidget *
knob_new (OndInstrumentController *controller,
          const char *label,
          OndQuantity quantity,
          guint offset)
{
  GtkWidget *knob = ond_knob_new (OND_KNOB_DIAL, label, &quantity);

  ond_bind_gestures (knob, ond_instrument_controller_get_document (controller));
  g_object_set_data (G_OBJECT (knob), OFFSET_KEY, GUINT_TO_POINTER (offset));
  g_signal_connect_object (knob, "edited", G_CALLBACK (edited_cb), controller, 0);
  ond_signal_watch (controller, "changed", follow_controller, knob);

  return knob;
}

GtkWidget *
ond_output_card_new (OndInstrumentController *controller)
{
  const char *classes[] = { "card", "instrument-card", NULL };
  const char *title_classes[] = { "heading", "card-header", NULL };
  GtkBox *card = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "vexpand",
                               FALSE, "name", _ ("Output"), "css-classes", classes, NULL);
  GtkBox *knobs = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "vexpand", TRUE, "valign",
                                GTK_ALIGN_CENTER, NULL);

  gtk_box_append (knobs, knob_new (controller, _ ("Trim"), ond_quantity_for_trim (OND_DEFAULT_TRIM),
                                   G_STRUCT_OFFSET (OndChannel, trim)));
  gtk_box_append (knobs, knob_new (controller, _ ("Pan"), ond_quantity_for_pan (),
                                   G_STRUCT_OFFSET (OndChannel, pan)));
  gtk_box_append (card, g_object_new (GTK_TYPE_LABEL, "label", _ ("Output"), "xalign", 0.0,
                                      "css-classes", title_classes, NULL));
  gtk_box_append (card, GTK_WIDGET (knobs));

  return GTK_WIDGET (card);
}
