#include "ui/shell/problems/ond-problem-row.h"

#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

struct _OndProblemRow {
  GtkListBoxRow parent_instance;

  GtkImage *icon;
  GtkLabel *message_label;
  GtkLabel *place_label;
  GtkButton *fix_button;
};

G_DEFINE_FINAL_TYPE (OndProblemRow, ond_problem_row, GTK_TYPE_LIST_BOX_ROW)

static void
ond_problem_row_class_init (OndProblemRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-problem-row.ui");
  gtk_widget_class_bind_template_child (widget_class, OndProblemRow, icon);
  gtk_widget_class_bind_template_child (widget_class, OndProblemRow, message_label);
  gtk_widget_class_bind_template_child (widget_class, OndProblemRow, place_label);
  gtk_widget_class_bind_template_child (widget_class, OndProblemRow, fix_button);
}

static void
ond_problem_row_init (OndProblemRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
ond_severity_show (OndSeverity severity, GtkImage *image)
{
  static const struct {
    const char *icon_name;
    const char *style;
    const char *label;
  } styles[OND_N_SEVERITIES] = {
    [OND_SEVERITY_ERROR] = { "dialog-error-symbolic", "error", N_ ("Error") },
    [OND_SEVERITY_WARNING] = { "dialog-warning-symbolic", "warning", N_ ("Warning") },
    [OND_SEVERITY_NOTICE] = { "dialog-information-symbolic", "dim-label", N_ ("Notice") },
  };

  gtk_image_set_from_icon_name (image, styles[severity].icon_name);
  gtk_widget_set_css_classes (GTK_WIDGET (image), (const char *[]){ styles[severity].style, NULL });
  ond_widget_set_label (GTK_WIDGET (image), _ (styles[severity].label));
}

/* Keeps a number and its unit on one line. */
static char *
dup_unbroken (const char *message)
{
  g_auto (GStrv) parts = g_regex_split_simple ("(?<=[0-9]) (?=(?:s|dB)\\b)", message, 0, 0);

  return g_strjoinv ("\u00a0", parts);
}

GtkWidget *
ond_problem_row_new (const OndProblems *problems, guint index)
{
  OndProblemRow *self = g_object_new (OND_TYPE_PROBLEM_ROW, NULL);
  const OndProblem *problem = ond_problems_get (problems, index);
  g_autofree char *place = ond_problem_dup_place (problem, ond_problems_get_content (problems));
  g_autofree char *message = dup_unbroken (problem->message);

  ond_severity_show (problem->severity, self->icon);
  gtk_label_set_text (self->message_label, message);
  gtk_label_set_text (self->place_label, place);
  gtk_widget_set_visible (GTK_WIDGET (self->place_label), *place != '\0');
  gtk_widget_set_visible (GTK_WIDGET (self->fix_button), problem->has_fix);
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (self), *place != '\0');
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  problem->message, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, place, -1);

  if (problem->has_fix) {
    gtk_button_set_label (self->fix_button, ond_problem_get_fix_label (problem));
    gtk_actionable_set_action_target (GTK_ACTIONABLE (self->fix_button), "u", index);
    gtk_actionable_set_action_name (GTK_ACTIONABLE (self->fix_button), "problems.fix");
  }

  return GTK_WIDGET (self);
}
