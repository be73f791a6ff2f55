#include "ui/views/instrument/ond-fold-bar.h"

#include "edit/instruments/ond-instrument.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define PARAM_KEY "ond-param"
#define IN_USE_CLASS "in-use"

struct _OndFoldBar {
  GtkBox parent_instance;

  OndInstrumentController *controller;
  OndSongPath path; /* The channel that the buttons were last set for. */
  guint channel;
};

G_DEFINE_FINAL_TYPE (OndFoldBar, ond_fold_bar, GTK_TYPE_BOX)

static void
update_button (OndFoldBar *self, GtkWidget *button, gboolean is_new_channel)
{
  const OndChannel *channel = ond_instrument_controller_get_channel (self->controller);
  const OndParam param = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (button), PARAM_KEY));
  gboolean is_used;

  if (!channel || !ond_module_has (channel->mode, param))
    return;

  is_used = ond_mode_uses_param (channel->mode, param) &&
            (ond_module_type_get_field (channel->mode->type, param)->type != OND_FIELD_ENVELOPE ||
             !ond_module_get_envelope (channel->mode, param)->is_default);

  if (is_new_channel || (is_used && !gtk_widget_has_css_class (button, IN_USE_CLASS)))
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), is_used);

  ond_widget_set_css_class (button, IN_USE_CLASS, is_used);
}

static void
follow_controller (OndFoldBar *self)
{
  OndEditor *editor = ond_instrument_controller_get_editor (self->controller);
  const gboolean is_new_channel = self->channel != ond_editor_get_channel (editor) ||
                                  !ond_song_path_equal (&self->path, ond_editor_get_path (editor));

  self->path = *ond_editor_get_path (editor);
  self->channel = ond_editor_get_channel (editor);

  for (GtkWidget *button = gtk_widget_get_first_child (GTK_WIDGET (self)); button;
       button = gtk_widget_get_next_sibling (button))
    update_button (self, button, is_new_channel);
}

static void
ond_fold_bar_finalize (GObject *object)
{
  g_object_unref (OND_FOLD_BAR (object)->controller);

  G_OBJECT_CLASS (ond_fold_bar_parent_class)->finalize (object);
}

static void
ond_fold_bar_class_init (OndFoldBarClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_fold_bar_finalize;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "foldbar");
}

static void
ond_fold_bar_init (OndFoldBar *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3, "hexpand", FALSE,
                NULL);
}

OndFoldBar *
ond_fold_bar_new (OndInstrumentController *controller)
{
  OndFoldBar *self = g_object_new (OND_TYPE_FOLD_BAR, NULL);

  self->controller = g_object_ref (controller);
  ond_signal_watch (controller, "changed", follow_controller, self);
  follow_controller (self);

  return self;
}

static void
update_arrow (GtkToggleButton *button, AdwButtonContent *content)
{
  adw_button_content_set_icon_name (
    content, gtk_toggle_button_get_active (button) ? "pan-down-symbolic" : "pan-end-symbolic");
}

void
ond_fold_bar_add (OndFoldBar *self, GtkWidget *card, const char *title, OndParam param)
{
  /* Translators: %s is the title of a card, such as "Pitch". */
  g_autofree char *hint = g_strdup_printf (_ ("Show the %s Card"), title);
  AdwButtonContent *content =
    g_object_new (ADW_TYPE_BUTTON_CONTENT, "label", title, "halign", GTK_ALIGN_START, NULL);
  GtkWidget *button =
    g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", content, "has-frame", FALSE, NULL);

  ond_widget_set_hint (button, hint);
  g_object_set_data (G_OBJECT (button), PARAM_KEY, GUINT_TO_POINTER (param));
  g_object_bind_property (button, "active", card, "visible", G_BINDING_SYNC_CREATE);
  g_signal_connect (button, "toggled", G_CALLBACK (update_arrow), content);
  g_signal_connect_object (button, "clicked", G_CALLBACK (ond_widget_scroll_to_later), card,
                           G_CONNECT_SWAPPED);
  gtk_box_append (GTK_BOX (self), button);
  update_arrow (GTK_TOGGLE_BUTTON (button), content);
  update_button (self, button, TRUE);
}
