/* Opens files and new documents, in this window or another. */

#include "convert/ond-format.h"
#include "match/ond-recording.h"
#include "ui/common/ond-recent.h"
#include "ui/dialogs/import/ond-import-dialog.h"
#include "ui/dialogs/match/ond-match-dialog.h"
#include "ui/shell/ond-window-private.h"
#include "ui/views/welcome/ond-demos.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-document-io.h"
#include "workspace/ond-settings.h"

#include <glib/gi18n.h>

static gboolean
is_unused (OndWindow *self)
{
  OndDocument *document = self->open ? self->open->document : NULL;

  return !document || (!ond_document_get_file (document) && !ond_document_is_modified (document) &&
                       !ond_document_get_redo_label (document));
}

OndWindow *
ond_window_show_document (OndWindow *self, OndOpenDocument *open)
{
  OndWindow *window;

  if (is_unused (self)) {
    ond_window_set_document (self, open);
    return self;
  }

  window = ond_window_new (gtk_window_get_application (GTK_WINDOW (self)), self->workspace, open);
  gtk_window_present (GTK_WINDOW (window));

  return window;
}

OndWindow *
ond_window_open_document (OndWindow *self, OndDocument *document)
{
  return ond_window_show_document (self, ond_workspace_open (self->workspace, document));
}

OndWindow *
ond_window_open_content (OndWindow *self, const OndContent *content, const char *title)
{
  g_autoptr (OndDocument) document = ond_document_new (content, NULL);

  ond_document_set_title (document, title);

  return ond_window_open_document (self, document);
}

void
ond_window_open_demo (OndWindow *self, const char *name)
{
  const OndDemo *demo = ond_demo_find (name);
  g_autoptr (GError) error = NULL;
  g_autoptr (OndContent) content = NULL;
  g_autoptr (OndContent) prepared = NULL;
  OndWindow *window;

  g_return_if_fail (demo != NULL);

  content = ond_demo_load (demo, &error);

  if (!content) {
    ond_dialog_show_error (GTK_WIDGET (self), _ ("Could Not Open the Demo"), error);
    return;
  }

  prepared = ond_content_prepare_for_editing (content);
  window = ond_window_open_content (self, prepared, _ (demo->title));
  ond_window_show_page (window, demo->summary ? OND_PAGE_NOTES : OND_PAGE_INSTRUMENT);
  ond_player_play (window->open->player);
}

/* The window that shows @open, or %NULL. */
static GtkWindow *
find_window (OndWindow *self, OndOpenDocument *open)
{
  GtkApplication *application = gtk_window_get_application (GTK_WINDOW (self));

  for (GList *link = gtk_application_get_windows (application); link; link = link->next) {
    if (OND_IS_WINDOW (link->data) && OND_WINDOW (link->data)->open == open)
      return link->data;
  }

  return NULL;
}

static void
announce_report (OndWindow *self, const OndReport *whole)
{
  g_autoptr (OndReport) report = ond_report_dup_warnings (whole);
  g_autofree char *name = ond_document_dup_title (self->open->document);
  g_autofree char *text = NULL;

  if (ond_report_get_length (report) == 0)
    return;

  if (ond_report_count (report, OND_REPORT_DROPPED) +
        ond_report_count (report, OND_REPORT_APPROXIMATED) >
      0)
    text = g_strdup_printf (_ ("Some of “%s” had to change"), name);
  else
    text = g_strdup_printf (_ ("“%s” opened with warnings"), name);

  ond_toast_show_report (GTK_WIDGET (self), text, report);
}

/* %NULL after showing the error, or if the window has gone. */
static OndDocument *
finish_loading (OndWindow *self, GAsyncResult *result, OndReport *report)
{
  g_autoptr (GError) error = NULL;
  OndDocument *document = ond_document_load_finish (result, report, &error);

  if (!document)
    ond_dialog_show_error (GTK_WIDGET (self), _ ("Could Not Open the File"), error);

  return document;
}

static void
opened_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  OndWindow *self = data;
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndDocument) document = finish_loading (self, result, report);
  OndOpenDocument *open =
    document ? ond_workspace_find_file (self->workspace, ond_document_get_file (document)) : NULL;

  if (open && find_window (self, open))
    gtk_window_present (find_window (self, open));
  else if (open)
    ond_window_show_document (self, open);
  else if (document)
    announce_report (ond_window_open_document (self, document), report);
}

/* EAU 1 is the default anyway, and naming it would override what a file's content suggests. */
static void
load (OndWindow *self, GFile *file, GAsyncReadyCallback callback)
{
  const OndRevision revision = ond_settings_get_revision ();

  ond_document_load_async (file, revision == OND_REVISION_1 ? 0 : revision, self->cancellable,
                           callback, self);
}

void
ond_window_open_file (OndWindow *self, GFile *file)
{
  load (self, file, opened_cb);
}

static void
reloaded_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  OndWindow *self = data;
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndDocument) fresh = finish_loading (self, result, report);

  if (!fresh)
    return;

  ond_banner_hide (self->banner);
  announce_report (ond_document_reload (self->open->document, fresh)
                     ? self
                     : ond_window_open_document (self, fresh),
                   report);
}

void
ond_window_reload (OndWindow *self)
{
  load (self, ond_document_get_file (self->open->document), reloaded_cb);
}

static void
file_to_open_chosen_cb (GtkWidget *self, GFile *file, gpointer data)
{
  ond_window_open_file (OND_WINDOW (self), file);
}

/* No filter, as Egg's sounds have no extension. */
void
ond_window_choose_file_to_open (OndWindow *self)
{
  ond_dialog_choose_to_open (GTK_WIDGET (self), _ ("Open"), NULL, file_to_open_chosen_cb, NULL);
}

static void
file_to_import_chosen_cb (GtkWidget *self, GFile *file, gpointer data)
{
  ond_import_show_dialog (self, OND_WINDOW (self)->workspace, OND_WINDOW (self)->open, file);
}

void
ond_window_choose_file_to_import (OndWindow *self)
{
  GtkFileFilter *filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, _ ("MIDI Files"));
  gtk_file_filter_add_mime_type (filter, "audio/midi");

  for (const char *const *extension = ond_format_for_id ("midi")->extensions; *extension;
       extension++)
    gtk_file_filter_add_suffix (filter, *extension);

  ond_dialog_choose_to_open (GTK_WIDGET (self), _ ("Import MIDI"), filter, file_to_import_chosen_cb,
                             NULL);
}

gboolean
ond_window_match_file (OndWindow *self, GFile *file, gint pad)
{
  if (!self->open || !ond_editor_get_song (self->open->editor) || !ond_recording_recognize (file))
    return FALSE;

  ond_match_dialog_show (GTK_WIDGET (self), self->workspace, self->open, pad, file);

  return TRUE;
}

static gboolean
drop_cb (OndWindow *self, const GValue *value)
{
  const GSList *files = g_value_get_boxed (value);

  if (files && ond_window_match_file (self, files->data, OND_MATCH_NO_PAD))
    return TRUE;

  for (const GSList *link = files; link; link = link->next)
    ond_window_open_file (self, link->data);

  return TRUE;
}

void
ond_window_init_opening (OndWindow *self)
{
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  g_autoptr (GMenuModel) demos = ond_demo_menu_new ();
  g_autoptr (GMenu) menu = g_menu_new ();

  g_signal_connect_swapped (target, "drop", G_CALLBACK (drop_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));

  g_menu_append_section (menu, NULL, ond_recent_get_menu ());
  g_menu_append_section (menu, NULL, adw_split_button_get_menu_model (self->open_button));
  g_menu_append_submenu (menu, _ ("_Demos"), demos);
  adw_split_button_set_menu_model (self->open_button, G_MENU_MODEL (menu));
  ond_widget_set_label (gtk_widget_get_last_child (GTK_WIDGET (self->open_button)),
                        _ ("Recent Files"));
}
