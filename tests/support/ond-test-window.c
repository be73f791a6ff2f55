/* Starts the application, opens windows, and finds widgets in them. */

#include "ond-test-window.h"

#include "edit/ond-templates.h"
#include "ui/shell/ond-application.h"
#include "ui/shell/ond-window.h"
#include "workspace/ond-document-io.h"
#include "workspace/ond-settings.h"

static GtkApplication *application;

void
ond_test_window_init (int *argc, char ***argv)
{
  g_autoptr (GError) error = NULL;

  g_test_init (argc, argv, NULL);

  /* Tests move the pointer and write settings, so they must not run on someone's desktop. */
  if (!g_getenv ("OND_TEST_DESKTOP"))
    g_error ("Run this inside tests/support/with-desktop");

  application = GTK_APPLICATION (ond_application_new ());
  g_application_set_flags (G_APPLICATION (application), G_APPLICATION_NON_UNIQUE);
  g_application_register (G_APPLICATION (application), NULL, &error);
  g_assert_no_error (error);

  g_object_set (gtk_settings_get_default (), "gtk-double-click-time", OND_TEST_DOUBLE_CLICK_MS,
                "gtk-recent-files-enabled", FALSE, NULL);
}

OndWorkspace *
ond_test_get_workspace (void)
{
  return ond_application_get_workspace (OND_APPLICATION (application));
}

static GtkWindow *
show_document (OndDocument *document)
{
  OndWorkspace *workspace = ond_test_get_workspace ();
  GtkWindow *window =
    GTK_WINDOW (ond_window_new (application, workspace, ond_workspace_open (workspace, document)));

  gtk_window_set_default_size (window, 1280, 800);
  gtk_window_present (window);
  ond_test_wait_until (gtk_widget_get_width (GTK_WIDGET (window)) > 0);
  ond_test_move (window, 1, 1);

  return window;
}

GtkWindow *
ond_test_window_new (const OndContent *content)
{
  g_autoptr (OndSong) song = ond_template_song (ond_settings_get_revision ());
  g_autoptr (OndContent) new_song = ond_content_new_for_song (song);
  g_autoptr (OndDocument) document = ond_document_new (content ? content : new_song, NULL);

  return show_document (document);
}

GtkWindow *
ond_test_window_new_welcome (void)
{
  return GTK_WINDOW (ond_window_new (application, ond_test_get_workspace (), NULL));
}

GtkWindow *
ond_test_window_new_for_song (const OndSong *song)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);

  return ond_test_window_new (content);
}

static void
loaded_cb (GObject *source, GAsyncResult *result, gpointer document)
{
  g_autoptr (GError) error = NULL;

  *(OndDocument **) document = ond_document_load_finish (result, NULL, &error);
  g_assert_no_error (error);
}

GtkWindow *
ond_test_window_open (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (OndDocument) document = NULL;

  ond_document_load_async (file, 0, NULL, loaded_cb, &document);
  ond_test_wait_until (document);

  return show_document (document);
}

GtkWindow *
ond_test_window_open_game (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  GtkWindow *window = ond_test_window_new_welcome ();

  gtk_window_set_default_size (window, 1280, 800);
  ond_window_open_file (OND_WINDOW (window), file);
  ond_test_wait_until (ond_window_get_game (OND_WINDOW (window)) &&
                       gtk_widget_get_width (GTK_WIDGET (window)) > 0);
  ond_test_move (window, 1, 1);

  return window;
}

void
ond_test_window_close (GtkWindow *window)
{
  gtk_window_destroy (window);
  ond_test_settle ();
}

OndOpenDocument *
ond_test_window_get_open (GtkWindow *window)
{
  return ond_window_get_open_document (OND_WINDOW (window));
}

OndEditor *
ond_test_window_get_editor (GtkWindow *window)
{
  return ond_test_window_get_open (window)->editor;
}

typedef gboolean (*Matcher) (GtkWidget *widget, gconstpointer wanted);

static GtkWidget *
find_under (GtkWidget *widget, Matcher matches, gconstpointer wanted)
{
  GtkWidget *found = NULL;

  if (!gtk_widget_get_mapped (widget))
    return NULL;

  if (matches (widget, wanted))
    return widget;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = find_under (child, matches, wanted);

  return found;
}

static gboolean
has_type (GtkWidget *widget, gconstpointer type)
{
  return G_TYPE_CHECK_INSTANCE_TYPE (widget, *(const GType *) type);
}

/* What is in front comes first: an open popover, the top window, and then the rest. */
static GtkWidget *
find (GtkWidget *root, Matcher matches, gconstpointer wanted)
{
  g_autoptr (GList) roots = NULL;
  GtkWidget *top = GTK_WIDGET (ond_test_get_top_window ());
  GtkWidget *popover = top ? find_under (top, has_type, &(GType){ GTK_TYPE_POPOVER }) : NULL;
  GtkWidget *found = NULL;

  if (root)
    return find_under (root, matches, wanted);

  roots = g_list_prepend (g_list_prepend (gtk_window_list_toplevels (), top), popover);

  for (GList *link = roots; link && !found; link = link->next)
    found = link->data ? find_under (link->data, matches, wanted) : NULL;

  return found;
}

gpointer
ond_test_find_type (gpointer root, GType type)
{
  return find (root, has_type, &type);
}

static gboolean
has_text (GtkWidget *widget, gconstpointer text)
{
  return g_strcmp0 (gtk_widget_get_tooltip_text (widget), text) == 0 ||
         g_strcmp0 (gtk_widget_get_name (widget), text) == 0 ||
         (GTK_IS_LABEL (widget) &&
          g_strcmp0 (gtk_label_get_text (GTK_LABEL (widget)), text) == 0) ||
         (ADW_IS_PREFERENCES_ROW (widget) &&
          g_strcmp0 (adw_preferences_row_get_title (ADW_PREFERENCES_ROW (widget)), text) == 0) ||
         (GTK_IS_ACTIONABLE (widget) &&
          g_strcmp0 (gtk_actionable_get_action_name (GTK_ACTIONABLE (widget)), text) == 0);
}

gpointer
ond_test_find (gpointer root, const char *text)
{
  return find (root, has_text, text);
}

static gboolean
has_chosen (GtkFileChooser *chooser, const char *path)
{
  g_autoptr (GFile) file = gtk_file_chooser_get_file (chooser);

  return file && g_strcmp0 (g_file_peek_path (file), path) == 0;
}

void
ond_test_choose_file (const char *path)
{
  g_autoptr (GtkWidget) chooser = NULL;

  ond_test_wait_until (ond_test_find_type (NULL, GTK_TYPE_FILE_CHOOSER_DIALOG));
  chooser = g_object_ref (ond_test_find_type (NULL, GTK_TYPE_FILE_CHOOSER_DIALOG));

  if (gtk_file_chooser_get_action (GTK_FILE_CHOOSER (chooser)) != GTK_FILE_CHOOSER_ACTION_SAVE)
    ond_test_keys ("ctrl+l");

  /* The entry completes names as they are typed, which races with typing; so set it whole. */
  ond_test_wait_until (GTK_IS_TEXT (gtk_window_get_focus (GTK_WINDOW (chooser))));
  gtk_editable_set_text (GTK_EDITABLE (gtk_window_get_focus (GTK_WINDOW (chooser))), path);
  ond_test_wait_until (has_chosen (GTK_FILE_CHOOSER (chooser), path));
  ond_test_wait_until (gtk_widget_is_sensitive (
    gtk_dialog_get_widget_for_response (GTK_DIALOG (chooser), GTK_RESPONSE_ACCEPT)));
  gtk_widget_activate (
    gtk_dialog_get_widget_for_response (GTK_DIALOG (chooser), GTK_RESPONSE_ACCEPT));
  ond_test_wait_until (!gtk_widget_get_mapped (chooser));
  ond_test_settle ();
}

void
ond_test_window_save_as (GtkWindow *window, const char *path)
{
  OndDocument *document = ond_editor_get_document (ond_test_window_get_editor (window));
  g_autoptr (GFile) file = g_file_new_for_path (path);

  ond_test_keys ("ctrl+shift+s");
  ond_test_choose_file (path);

  /* The scratch folder holds files of both revisions. */
  if (ond_test_find (NULL, "Keep EAU 1") || ond_test_find (NULL, "Keep EAU 2"))
    ond_test_click (ond_test_find (NULL, "Keep EAU 1") ? "Keep EAU 1" : "Keep EAU 2");

  ond_test_wait_until (ond_document_get_file (document) &&
                       g_file_equal (ond_document_get_file (document), file) &&
                       !ond_document_is_modified (document));
}
