#include "ui/widgets/ond-value-popover.h"

#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

typedef struct {
  GtkWidget *popover;
  GtkWidget *hint;
  OndQuantity quantity;
  gint value;
  OndValueTypedFunc func;
} Prompt;

static void
activate_cb (GtkEntry *entry, Prompt *prompt)
{
  g_autoptr (GtkWidget) parent = g_object_ref (gtk_widget_get_parent (prompt->popover));
  g_autofree char *shown = ond_quantity_format (&prompt->quantity, prompt->value);
  const char *text = gtk_editable_get_text (GTK_EDITABLE (entry));
  gint value = prompt->value;

  /* The text is rounded, so parsing it when it is unchanged could change the value. */
  if (!g_str_equal (text, shown) && !ond_quantity_parse (&prompt->quantity, text, &value)) {
    gtk_widget_add_css_class (GTK_WIDGET (entry), "error");
    gtk_widget_add_css_class (prompt->hint, "error");
    gtk_widget_error_bell (GTK_WIDGET (entry));
    return;
  }

  gtk_popover_popdown (GTK_POPOVER (prompt->popover));
  gtk_widget_grab_focus (parent);

  if (value != prompt->value)
    prompt->func (parent, value);
}

static void
changed_cb (GtkWidget *entry, Prompt *prompt)
{
  gtk_widget_remove_css_class (entry, "error");
  gtk_widget_remove_css_class (prompt->hint, "error");
}

static GtkWidget *
hint_new (const OndQuantity *quantity)
{
  g_autofree char *minimum = ond_quantity_format (quantity, quantity->minimum);
  g_autofree char *maximum = ond_quantity_format (quantity, quantity->maximum);
  /* Translators: the least and the greatest value that can be typed. */
  g_autofree char *text = g_strdup_printf (_ ("From %s to %s"), minimum, maximum);
  GtkWidget *hint = gtk_label_new (text);

  gtk_widget_add_css_class (hint, "caption");

  return hint;
}

void
ond_value_popover_show (GtkWidget *parent,
                        const GdkRectangle *place,
                        const char *label,
                        const OndQuantity *quantity,
                        gint value,
                        OndValueTypedFunc func)
{
  g_autofree char *text = ond_quantity_format (quantity, value);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  GtkWidget *entry =
    g_object_new (GTK_TYPE_ENTRY, "text", text, "width-chars", 12, "xalign", 0.5, NULL);
  Prompt *prompt = g_new (Prompt, 1);

  *prompt = (Prompt){ gtk_popover_new (), hint_new (quantity), *quantity, value, func };
  g_object_set_data_full (G_OBJECT (prompt->popover), "prompt", prompt, g_free);

  ond_widget_set_label (entry, label);
  gtk_box_append (GTK_BOX (box), entry);
  gtk_box_append (GTK_BOX (box), prompt->hint);
  g_signal_connect (entry, "activate", G_CALLBACK (activate_cb), prompt);
  g_signal_connect (entry, "changed", G_CALLBACK (changed_cb), prompt);
  g_signal_connect (prompt->popover, "closed", G_CALLBACK (ond_popover_unparent_later), NULL);

  gtk_popover_set_child (GTK_POPOVER (prompt->popover), box);
  gtk_widget_set_parent (prompt->popover, parent);
  ond_popover_point_at (GTK_POPOVER (prompt->popover), place);
  gtk_popover_popup (GTK_POPOVER (prompt->popover));
  gtk_widget_grab_focus (entry);
}
