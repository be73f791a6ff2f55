#include "ui/dialogs/export/ond-export-panel.h"

#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  GROUP_SPACING = 12
};

typedef struct {
  char *summary;
  gboolean has_failed;
} OndExportPanelPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (OndExportPanel, ond_export_panel, GTK_TYPE_BOX)

static guint summary_changed_signal;

static void
ond_export_panel_finalize (GObject *object)
{
  OndExportPanelPrivate *priv = ond_export_panel_get_instance_private (OND_EXPORT_PANEL (object));

  g_free (priv->summary);

  G_OBJECT_CLASS (ond_export_panel_parent_class)->finalize (object);
}

static void
ond_export_panel_class_init (OndExportPanelClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_export_panel_finalize;

  summary_changed_signal = ond_signal_new (klass, "summary-changed", G_TYPE_NONE);
}

static void
ond_export_panel_init (OndExportPanel *self)
{
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
  gtk_box_set_spacing (GTK_BOX (self), GROUP_SPACING);
  ond_export_panel_set_summary (self, _ ("Working out the size…"), NULL);
}

void
ond_export_panel_read_options (OndExportPanel *self, OndExportOptions *options)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus = root ? gtk_root_get_focus (root) : NULL;
  GtkWidget *spin = focus ? gtk_widget_get_ancestor (focus, GTK_TYPE_SPIN_BUTTON) : NULL;

  if (spin)
    gtk_spin_button_update (GTK_SPIN_BUTTON (spin));

  OND_EXPORT_PANEL_GET_CLASS (self)->read_options (self, options);
}

GtkWidget *
ond_export_panel_get_footer (OndExportPanel *self)
{
  const OndExportPanelClass *klass = OND_EXPORT_PANEL_GET_CLASS (self);

  return klass->get_footer ? klass->get_footer (self) : NULL;
}

const char *
ond_export_panel_get_summary (OndExportPanel *self)
{
  const OndExportPanelPrivate *priv = ond_export_panel_get_instance_private (self);

  return priv->summary;
}

gboolean
ond_export_panel_can_export (OndExportPanel *self)
{
  const OndExportPanelPrivate *priv = ond_export_panel_get_instance_private (self);

  return !priv->has_failed;
}

void
ond_export_panel_set_summary (OndExportPanel *self, const char *summary, const GError *error)
{
  OndExportPanelPrivate *priv = ond_export_panel_get_instance_private (self);

  g_free (priv->summary);
  /* Translators: %s is a phrase such as “the song has more than 4000000 notes”. */
  priv->summary = error ? g_strdup_printf (_ ("This cannot be exported: %s."), error->message)
                        : g_strdup (summary);
  priv->has_failed = error != NULL;
  g_signal_emit (self, summary_changed_signal, 0);
}
