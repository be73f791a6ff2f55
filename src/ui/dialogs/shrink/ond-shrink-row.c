#include "ui/dialogs/shrink/ond-shrink-row.h"

#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndShrinkRow {
  AdwActionRow parent_instance;

  GtkWidget *listen_box;
  GtkActionable *before_button;
  GtkActionable *after_button;
  GtkLabel *saving_label;
  GtkSwitch *step_switch;
};

G_DEFINE_FINAL_TYPE (OndShrinkRow, ond_shrink_row, ADW_TYPE_ACTION_ROW)

static guint toggled_signal;

static void
toggled_cb (OndShrinkRow *self)
{
  g_signal_emit (self, toggled_signal, 0);
}

static void
ond_shrink_row_class_init (OndShrinkRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  toggled_signal = ond_signal_new (klass, "toggled", G_TYPE_NONE);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-shrink-row.ui");
  gtk_widget_class_bind_template_child (widget_class, OndShrinkRow, listen_box);
  gtk_widget_class_bind_template_child (widget_class, OndShrinkRow, before_button);
  gtk_widget_class_bind_template_child (widget_class, OndShrinkRow, after_button);
  gtk_widget_class_bind_template_child (widget_class, OndShrinkRow, saving_label);
  gtk_widget_class_bind_template_child (widget_class, OndShrinkRow, step_switch);
  gtk_widget_class_bind_template_callback (widget_class, toggled_cb);
}

static void
ond_shrink_row_init (OndShrinkRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
set_listen_target (GtkActionable *button, const char *id, const char *suffix)
{
  g_autofree char *target = g_strconcat (id, suffix, NULL);

  gtk_actionable_set_action_target (button, "s", target);
  gtk_actionable_set_action_name (button, "shrink.listen");
}

OndShrinkRow *
ond_shrink_row_new (OndShrinkStep step)
{
  const OndShrinkStepInfo *info = ond_shrink_step_get_info (step);
  OndShrinkRow *self = g_object_new (OND_TYPE_SHRINK_ROW, "title", _ (info->title), "subtitle",
                                     _ (info->description), NULL);

  ond_widget_set_label (GTK_WIDGET (self->step_switch), _ (info->title));
  gtk_switch_set_active (self->step_switch,
                         (OND_SHRINK_DEFAULT_STEPS & OND_SHRINK_BIT (step)) != 0);
  gtk_widget_set_visible (GTK_WIDGET (self->step_switch), info->cost > OND_SHRINK_COSTS_NOTHING);
  gtk_widget_set_visible (self->listen_box, info->cost == OND_SHRINK_COSTS_SOUND);
  set_listen_target (self->before_button, info->id, "-before");
  set_listen_target (self->after_button, info->id, "-after");

  if (info->cost > OND_SHRINK_COSTS_NOTHING)
    adw_action_row_set_activatable_widget (ADW_ACTION_ROW (self), GTK_WIDGET (self->step_switch));

  return self;
}

gboolean
ond_shrink_row_get_active (OndShrinkRow *self)
{
  return gtk_switch_get_active (self->step_switch);
}

void
ond_shrink_row_set_saving (OndShrinkRow *self, gsize saving)
{
  g_autofree char *text = ond_format_byte_count (saving);

  gtk_label_set_text (self->saving_label, text);
  gtk_widget_set_sensitive (self->listen_box, saving > 0);

  if (saving > 0)
    gtk_widget_show (GTK_WIDGET (self));
}

char *
ond_format_byte_count (gsize count)
{
  return g_strdup_printf (ngettext ("%'zu byte", "%'zu bytes", count), count);
}
