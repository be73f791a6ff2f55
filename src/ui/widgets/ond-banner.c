#include "ui/widgets/ond-banner.h"

struct _OndBanner {
  AdwBin parent_instance;

  GtkLabel *label;
  GtkButton *button;
};

G_DEFINE_FINAL_TYPE (OndBanner, ond_banner, ADW_TYPE_BIN)

static void
ond_banner_class_init (OndBannerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, "/org/ondine/Ondine/ui/ond-banner.ui");
  gtk_widget_class_bind_template_child (widget_class, OndBanner, label);
  gtk_widget_class_bind_template_child (widget_class, OndBanner, button);
  gtk_widget_class_bind_template_callback (widget_class, ond_banner_hide);
  gtk_widget_class_set_css_name (widget_class, "banner");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_ALERT);
}

static void
ond_banner_init (OndBanner *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
ond_banner_show (OndBanner *self, const char *text, const char *button, const char *action)
{
  gtk_label_set_text (self->label, text);
  gtk_button_set_label (self->button, button);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->button), action);
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
}

void
ond_banner_hide (OndBanner *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
}
