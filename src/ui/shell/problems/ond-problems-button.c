#include "ui/shell/problems/ond-problems-button.h"

#include "export/ond-samples.h"
#include "ui/common/ond-shortcuts.h"
#include "ui/shell/problems/ond-problem-row.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-checker.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  MAX_ROWS = 50
};

struct _OndProblemsButton {
  AdwBin parent_instance;

  GtkMenuButton *button;
  GtkImage *icon;
  GtkLabel *summary_label;
  GtkWidget *popover;
  GtkLabel *scope_label;
  GtkWidget *scroller;
  GtkListBox *list;
  GtkWidget *empty_box;
  GtkLabel *more_label;

  OndEditor *editor;
  OndChecker *checker;
  OndProblems *listed; /* What the rows show. They are updated only while the popover is open. */
};

G_DEFINE_FINAL_TYPE (OndProblemsButton, ond_problems_button, ADW_TYPE_BIN)

static char *
dup_summary (const OndProblems *problems)
{
  const guint count = ond_problems_count_all (problems);
  g_autofree char *count_text =
    count > 0 ? g_strdup_printf (ngettext ("%u problem", "%u problems", count), count)
              : g_strdup (_ ("no problems"));
  g_autofree char *level = NULL;
  float peak;

  if (!ond_problems_get_peak (problems, &peak))
    return g_steal_pointer (&count_text);

  level = ond_level_format (peak);

  /* Translators: such as "peak −1.2 dB · 2 problems". */
  return peak > 0 ? g_strdup_printf (_ ("peak %s · %s"), level, count_text)
                  : g_strdup_printf (_ ("silent · %s"), count_text);
}

static void
update_summary (OndProblemsButton *self)
{
  const OndProblems *problems = ond_checker_get_problems (self->checker);
  g_autofree char *summary = problems ? dup_summary (problems) : g_strdup (_ ("checking…"));
  const gboolean has_any = problems && ond_problems_get_length (problems) > 0;

  gtk_label_set_text (self->summary_label, summary);
  ond_widget_set_label (GTK_WIDGET (self->button), summary);
  gtk_widget_set_sensitive (GTK_WIDGET (self->button), problems != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "problems.show", problems != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->icon), has_any);

  if (has_any)
    ond_severity_show (ond_problems_get (problems, 0)->severity, self->icon);
}

static const char *
get_scope (const OndProblems *problems)
{
  float peak;

  if (!ond_problems_get_peak (problems, &peak))
    return _ ("Not checked for clipping yet");

  if (ond_problems_get_content (problems)->aaf_song)
    return _ ("Checked as an AAF tune");

  return ond_problems_is_sound (problems) ? _ ("Checked as a sound") : _ ("Checked as a song");
}

/* The index of the row that holds the focus, or 0. */
static guint
get_focused_index (OndProblemsButton *self)
{
  GtkWidget *row = gtk_widget_get_focus_child (GTK_WIDGET (self->list));

  return row ? (guint) gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row)) : 0;
}

static void
replace_rows (OndProblemsButton *self, guint n_rows)
{
  const guint focused = get_focused_index (self);
  GPtrArray *old = g_ptr_array_new ();

  for (GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->list)); row;
       row = gtk_widget_get_next_sibling (row))
    g_ptr_array_add (old, row);

  for (guint i = 0; i < n_rows; i++)
    gtk_list_box_insert (self->list, ond_problem_row_new (self->listed, i), (int) i);

  /* Move the focus before its row is removed, or it would leave the popover. */
  gtk_widget_set_visible (n_rows > 0 ? self->scroller : self->empty_box, TRUE);
  gtk_widget_grab_focus (n_rows > 0 ? GTK_WIDGET (gtk_list_box_get_row_at_index (
                                        self->list, (int) MIN (focused, n_rows - 1)))
                                    : self->empty_box);
  gtk_widget_set_visible (n_rows > 0 ? self->empty_box : self->scroller, FALSE);

  for (guint i = 0; i < old->len; i++)
    gtk_list_box_remove (self->list, old->pdata[i]);

  g_ptr_array_unref (old);
}

static void
fill_list (OndProblemsButton *self)
{
  const OndProblems *problems = ond_checker_get_problems (self->checker);
  g_autofree char *more = NULL;
  guint n_rows;
  guint n_more;

  if (problems == self->listed)
    return;

  g_clear_pointer (&self->listed, ond_problems_unref);
  self->listed = ond_problems_ref (problems);
  n_rows = MIN (ond_problems_get_length (problems), MAX_ROWS);
  n_more = ond_problems_count_all (problems) - n_rows;
  more = g_strdup_printf (
    ngettext ("%u more shows once these are fixed", "%u more show once these are fixed", n_more),
    n_more);

  replace_rows (self, n_rows);
  gtk_label_set_text (self->scope_label, get_scope (problems));
  gtk_label_set_text (self->more_label, more);
  gtk_widget_set_visible (GTK_WIDGET (self->more_label), n_more > 0);
}

static void
checker_changed_cb (OndProblemsButton *self)
{
  update_summary (self);

  if (gtk_widget_get_visible (self->popover))
    fill_list (self);

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "problems.fix",
                                 ond_checker_is_current (self->checker));
}

static void
row_activated_cb (OndProblemsButton *self, GtkListBoxRow *row)
{
  const OndProblem *problem =
    ond_problems_get (self->listed, (guint) gtk_list_box_row_get_index (row));
  const OndPlace place = {
    .path = problem->place.path,
    .page = ond_problem_is_in_header (problem) ? OND_PAGE_INSTRUMENT : OND_PAGE_NOTES,
    .channel = problem->place.channel,
    .key = problem->place.key,
    .time = problem->place.time,
  };

  gtk_menu_button_popdown (self->button);
  ond_editor_reveal (self->editor, &place);
}

static void
show_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  gtk_menu_button_popup (OND_PROBLEMS_BUTTON (widget)->button);
}

static void
fix_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  OndProblemsButton *self = OND_PROBLEMS_BUTTON (widget);
  const OndProblems *problems = ond_checker_get_problems (self->checker);
  const guint index = g_variant_get_uint32 (parameter);
  GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->list, (int) index);

  if (index >= ond_problems_get_length (problems) || !ond_problems_get (problems, index)->has_fix)
    return;

  /* The buttons are insensitive until the next check, and would drop the focus. */
  if (row)
    gtk_widget_grab_focus (GTK_WIDGET (row));

  ond_checker_fix (self->checker, ond_problems_get (problems, index));
}

static void
ond_problems_button_dispose (GObject *object)
{
  OndProblemsButton *self = OND_PROBLEMS_BUTTON (object);

  g_clear_object (&self->checker);
  g_clear_object (&self->editor);
  g_clear_pointer (&self->listed, ond_problems_unref);

  G_OBJECT_CLASS (ond_problems_button_parent_class)->dispose (object);
}

static void
ond_problems_button_class_init (OndProblemsButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_problems_button_dispose;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-problems-button.ui");
  gtk_widget_class_bind_template_child (widget_class, OndProblemsButton, button);
  gtk_widget_class_bind_template_child (widget_class, OndProblemsButton, icon);
  gtk_widget_class_bind_template_child (widget_class, OndProblemsButton, summary_label);
  gtk_widget_class_bind_template_child (widget_class, OndProblemsButton, popover);
  gtk_widget_class_bind_template_child (widget_class, OndProblemsButton, scope_label);
  gtk_widget_class_bind_template_child (widget_class, OndProblemsButton, scroller);
  gtk_widget_class_bind_template_child (widget_class, OndProblemsButton, list);
  gtk_widget_class_bind_template_child (widget_class, OndProblemsButton, empty_box);
  gtk_widget_class_bind_template_child (widget_class, OndProblemsButton, more_label);
  gtk_widget_class_bind_template_callback (widget_class, fill_list);
  gtk_widget_class_bind_template_callback (widget_class, row_activated_cb);
  gtk_widget_class_install_action (widget_class, "problems.show", NULL, show_cb);
  gtk_widget_class_install_action (widget_class, "problems.fix", "u", fix_cb);
  gtk_widget_class_set_css_name (widget_class, "problems");
}

static void
ond_problems_button_init (OndProblemsButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ond_shortcuts_add (GTK_WIDGET (self), OND_SHORTCUTS_PROBLEMS);
}

GtkWidget *
ond_problems_button_new (OndEditor *editor)
{
  OndProblemsButton *self = g_object_new (OND_TYPE_PROBLEMS_BUTTON, NULL);

  self->editor = g_object_ref (editor);
  self->checker = ond_checker_new (ond_editor_get_document (editor));
  ond_signal_watch (self->checker, "changed", checker_changed_cb, self);
  checker_changed_cb (self);

  return GTK_WIDGET (self);
}
