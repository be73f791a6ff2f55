#include "ui/widgets/ond-dialogs.h"

#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

enum {
  MAX_REPORT_ROWS = 200, /* More could not be read, and would be slow to lay out. */
  MAX_REPORT_HEIGHT = 320,
  REPORT_WIDTH = 440,
};

static GtkWindow *
get_window (GtkWidget *widget)
{
  return widget ? GTK_WINDOW (gtk_widget_get_root (widget)) : NULL;
}

static void
show_message (GtkWidget *parent, const char *heading, const char *body, GtkWidget *child)
{
  AdwMessageDialog *dialog =
    ADW_MESSAGE_DIALOG (adw_message_dialog_new (get_window (parent), heading, body));

  adw_message_dialog_set_extra_child (dialog, child);
  adw_message_dialog_add_response (dialog, "close", _ ("_Close"));
  adw_message_dialog_set_default_response (dialog, "close");
  gtk_window_present (GTK_WINDOW (dialog));
}

void
ond_dialog_show_error (GtkWidget *parent, const char *heading, const GError *error)
{
  g_autofree char *message = g_utf8_make_valid (error->message, -1);

  if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    show_message (parent, heading, message, NULL);
}

static GtkWidget *
create_report_row (OndReportKind kind, const char *text)
{
  static const struct {
    const char *icon;
    const char *style;
    const char *label;
  } styles[] = {
    [OND_REPORT_NOTICE] = { "dialog-information-symbolic", "dim-label", N_ ("Notice") },
    [OND_REPORT_APPROXIMATED] = { "dialog-information-symbolic", "accent", N_ ("Approximated") },
    [OND_REPORT_DROPPED] = { "dialog-warning-symbolic", "warning", N_ ("Dropped") },
  };
  GtkWidget *row = adw_action_row_new ();
  GtkWidget *icon = gtk_image_new_from_icon_name (styles[kind].icon);

  gtk_widget_add_css_class (icon, styles[kind].style);
  ond_widget_set_hint (icon, _ (styles[kind].label));
  adw_preferences_row_set_use_markup (ADW_PREFERENCES_ROW (row), FALSE);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), text);
  adw_action_row_add_prefix (ADW_ACTION_ROW (row), icon);

  return row;
}

GtkWidget *
ond_report_list_new (const OndReport *report)
{
  GtkWidget *list = gtk_list_box_new ();
  const guint length = ond_report_get_length (report);

  gtk_list_box_set_selection_mode (GTK_LIST_BOX (list), GTK_SELECTION_NONE);
  gtk_widget_add_css_class (list, "boxed-list");
  gtk_widget_set_valign (list, GTK_ALIGN_START);
  ond_widget_set_label (list, _ ("Report"));

  for (guint i = 0; i < MIN (length, MAX_REPORT_ROWS); i++) {
    const OndReportEntry *entry = ond_report_get (report, i);
    g_autofree char *text = ond_report_entry_format (entry);

    gtk_list_box_append (GTK_LIST_BOX (list), create_report_row (entry->kind, text));
  }

  if (length > MAX_REPORT_ROWS) {
    const guint rest = length - MAX_REPORT_ROWS;
    g_autofree char *text = g_strdup_printf (ngettext ("%u more", "%u more", rest), rest);

    gtk_list_box_append (GTK_LIST_BOX (list), create_report_row (OND_REPORT_NOTICE, text));
  }

  return list;
}

GtkWidget *
ond_report_view_new (const OndReport *report)
{
  GtkWidget *list = ond_report_list_new (report);

  /* Room for the list's shadow. */
  g_object_set (list, "margin-start", 3, "margin-end", 3, "margin-top", 3, "margin-bottom", 3,
                NULL);

  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                       "propagate-natural-height", TRUE, "max-content-height", MAX_REPORT_HEIGHT,
                       "width-request", REPORT_WIDTH, "child", list, NULL);
}

void
ond_dialog_show_report (GtkWidget *parent, const char *heading, const OndReport *report)
{
  show_message (parent, heading, NULL, ond_report_view_new (report));
}

typedef struct {
  GWeakRef parent;
  OndFileChosenFunc func;
  gpointer data;
} Choice;

static void
chooser_response_cb (GtkFileChooser *chooser, int response, Choice *choice)
{
  g_autoptr (GtkWidget) parent = g_weak_ref_get (&choice->parent);
  g_autoptr (GFile) file = gtk_file_chooser_get_file (chooser);

  if (response == GTK_RESPONSE_ACCEPT && file && get_window (parent))
    choice->func (parent, file, choice->data);

  g_weak_ref_clear (&choice->parent);
  g_free (choice);
  g_object_unref (chooser);
}

void
ond_dialog_show_chooser (GtkFileChooserNative *chooser,
                         GtkWidget *parent,
                         OndFileChosenFunc func,
                         gpointer data)
{
  Choice *choice = g_new0 (Choice, 1);

  g_weak_ref_init (&choice->parent, parent);
  choice->func = func;
  choice->data = data;

  g_signal_connect (chooser, "response", G_CALLBACK (chooser_response_cb), choice);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

void
ond_dialog_choose_to_open (GtkWidget *parent,
                           const char *title,
                           GtkFileFilter *filter,
                           OndFileChosenFunc func,
                           gpointer data)
{
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new (
    title, get_window (parent), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);

  if (filter) {
    g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();

    gtk_file_filter_set_name (all, _ ("All Files"));
    gtk_file_filter_add_pattern (all, "*");
    gtk_file_chooser_add_filter (GTK_FILE_CHOOSER (chooser), filter);
    gtk_file_chooser_add_filter (GTK_FILE_CHOOSER (chooser), all);
    g_object_unref (filter);
  }

  ond_dialog_show_chooser (chooser, parent, func, data);
}

void
ond_dialog_choose_folder (GtkWidget *parent,
                          const char *title,
                          OndFileChosenFunc func,
                          gpointer data)
{
  ond_dialog_show_chooser (gtk_file_chooser_native_new (title, get_window (parent),
                                                        GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, NULL,
                                                        NULL),
                           parent, func, data);
}

GtkFileChooserNative *
ond_save_chooser_new (GtkWidget *parent, const char *title, GFile *file)
{
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new (
    title, get_window (parent), GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autofree char *base = g_file_get_basename (file);
  g_autofree char *name = g_filename_display_name (base);

  if (folder)
    gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (chooser), folder, NULL);

  gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (chooser), name);

  return chooser;
}

void
ond_dialog_choose_to_save (GtkWidget *parent,
                           const char *title,
                           GFile *file,
                           OndFileChosenFunc func,
                           gpointer data)
{
  ond_dialog_show_chooser (ond_save_chooser_new (parent, title, file), parent, func, data);
}

static void
parent_destroyed_cb (GtkWindow *parent, GtkWindow *dialog)
{
  if (gtk_window_get_transient_for (dialog) == parent)
    gtk_window_set_transient_for (dialog, NULL);
}

static void
dialog_realized_cb (GtkWindow *dialog)
{
  GtkWindow *parent = gtk_window_get_transient_for (dialog);

  if (parent)
    g_signal_connect_object (parent, "destroy", G_CALLBACK (parent_destroyed_cb), dialog, 0);
}

static void
windows_changed_cb (GListModel *windows, guint position, guint n_removed, guint n_added)
{
  for (guint i = position; i < position + n_added; i++) {
    g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);

    g_signal_connect (window, "realize", G_CALLBACK (dialog_realized_cb), NULL);
  }
}

void
ond_dialogs_init (void)
{
  g_signal_connect (gtk_window_get_toplevels (), "items-changed", G_CALLBACK (windows_changed_cb),
                    NULL);
}
