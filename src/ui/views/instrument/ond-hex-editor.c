#include "ui/views/instrument/ond-hex-editor.h"

#include "edit/instruments/ond-module-hex.h"

#include <glib/gi18n.h>

struct _OndHexEditor {
  AdwBin parent_instance;

  GtkTextBuffer *buffer;
  GtkLabel *message;

  OndModuleCard *card;
};

G_DEFINE_FINAL_TYPE (OndHexEditor, ond_hex_editor, ADW_TYPE_BIN)

static void
text_changed_cb (OndHexEditor *self)
{
  gtk_label_set_text (self->message, _ ("The code, then its bytes"));
  gtk_widget_remove_css_class (GTK_WIDGET (self->message), "error");
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "hex.apply", TRUE);
}

static void
refresh (gpointer control, OndModuleCard *card)
{
  OndHexEditor *self = control;
  g_autofree char *text = ond_module_to_hex (ond_module_card_get_module (card));

  gtk_text_buffer_set_text (self->buffer, text, -1);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "hex.apply", FALSE);
}

static void
apply (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndHexEditor *self = OND_HEX_EDITOR (widget);
  const OndModuleType *type = ond_module_card_get_module (self->card)->type;
  g_autofree char *text = NULL;
  g_autoptr (OndModule) module = NULL;
  g_autoptr (GError) error = NULL;

  g_object_get (self->buffer, "text", &text, NULL);
  module = ond_module_from_hex (text, type->revision, type->role, &error);

  if (module) {
    ond_module_card_commit (self->card, _ ("Edit Bytes"), NULL, module);
  } else {
    gtk_label_set_text (self->message, error->message);
    gtk_widget_add_css_class (GTK_WIDGET (self->message), "error");
  }
}

static void
ond_hex_editor_class_init (OndHexEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_install_action (widget_class, "hex.apply", NULL, apply);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-hex-editor.ui");
  gtk_widget_class_bind_template_child (widget_class, OndHexEditor, buffer);
  gtk_widget_class_bind_template_child (widget_class, OndHexEditor, message);
  gtk_widget_class_bind_template_callback (widget_class, text_changed_cb);
}

static void
ond_hex_editor_init (OndHexEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
ond_hex_editor_new (OndModuleCard *card)
{
  OndHexEditor *self = g_object_new (OND_TYPE_HEX_EDITOR, NULL);

  self->card = card;
  ond_module_card_watch (card, refresh, self);

  return GTK_WIDGET (self);
}
