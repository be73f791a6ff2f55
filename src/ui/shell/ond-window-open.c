/* The actions that open a file, a demo, a draft or a new document, in this window or another. */

#include "convert/ond-format.h"
#include "edit/ond-templates.h"
#include "game/ond-conventions.h"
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

enum {
  NEW_AAF_COLUMNS = 4
};

gboolean
ond_window_is_unused (OndWindow *self)
{
  OndDocument *document = self->open ? self->open->document : NULL;

  if (self->game)
    return FALSE;

  return !document || (!ond_document_get_file (document) && !ond_document_is_modified (document) &&
                       !ond_document_get_redo_label (document));
}

OndWindow *
ond_window_show_document (OndWindow *self, OndOpenDocument *open)
{
  OndWindow *window;

  if (ond_window_is_unused (self)) {
    ond_window_set_document (self, open);
    return self;
  }

  window = ond_window_new (gtk_window_get_application (GTK_WINDOW (self)), self->workspace, open);
  gtk_window_present (GTK_WINDOW (window));

  return window;
}

static OndWindow *
open_document (OndWindow *self, OndDocument *document)
{
  return ond_window_show_document (self, ond_workspace_open (self->workspace, document));
}

/* Opens @content as an untitled document that does not count as modified. */
static OndWindow *
open_content (OndWindow *self, const OndContent *content, const char *title)
{
  g_autoptr (OndDocument) document = ond_document_new (content, NULL);

  ond_document_set_title (document, title);

  return open_document (self, document);
}

static OndWindow *
open_song (OndWindow *self, OndSong *(*template) (OndRevision))
{
  g_autoptr (OndSong) song = template(ond_settings_get_revision ());
  g_autoptr (OndContent) content = ond_content_new_for_song (song);

  return open_content (self, content, NULL);
}

/* In a game that can be changed, starts on a new item and returns %TRUE. */
static gboolean
add_to_game (OndWindow *self, OndItemType type)
{
  if (!self->game || ond_game_model_is_read_only (self->game))
    return FALSE;

  return gtk_widget_activate_action (GTK_WIDGET (self), "game.new", "i", type);
}

static void
new_song_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (!add_to_game (self, OND_ITEM_SONG))
    open_song (self, ond_template_song);
}

static void
new_sound_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (!add_to_game (self, OND_ITEM_SOUND))
    ond_window_show_page (open_song (self, ond_template_sound), OND_PAGE_INSTRUMENT);
}

static void
new_aaf_song_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (OndAafSong) aaf_song = ond_aaf_song_new (NEW_AAF_COLUMNS);
  g_autoptr (OndContent) content = ond_content_new_for_aaf_song (aaf_song);

  open_content (self, content, NULL);
}

static void
open_uri_cb (GSimpleAction *action, GVariant *uri, gpointer self)
{
  g_autoptr (GFile) file = g_file_new_for_uri (g_variant_get_string (uri, NULL));

  ond_window_open_file (self, file);
}

static void
open_demo_cb (GSimpleAction *action, GVariant *name, gpointer self)
{
  const OndDemo *demo = ond_demo_find (g_variant_get_string (name, NULL));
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
  window = open_content (self, prepared, _ (demo->title));
  ond_window_show_page (window, demo->summary ? OND_PAGE_NOTES : OND_PAGE_INSTRUMENT);
  ond_player_play (window->open->player);
}

OndWindow *
ond_window_find (OndOpenDocument *open)
{
  OndWindow *holder = NULL;

  for (GList *link = gtk_application_get_windows (GTK_APPLICATION (g_application_get_default ()));
       link; link = link->next) {
    OndWindow *window = OND_IS_WINDOW (link->data) ? link->data : NULL;

    if (window && window->open == open)
      return window;

    if (window && window->game && ond_game_model_find_document (window->game, open))
      holder = window;
  }

  return holder;
}

/* If @file is an item of an open game, edits it there and returns %TRUE. */
static gboolean
edit_in_game (OndWindow *self, GFile *file)
{
  GtkApplication *application = gtk_window_get_application (GTK_WINDOW (self));

  for (GList *link = gtk_application_get_windows (application); link; link = link->next) {
    OndWindow *window = OND_IS_WINDOW (link->data) ? link->data : NULL;
    OndItemModel *item =
      window && window->game ? ond_game_model_find_file (window->game, file) : NULL;

    if (item) {
      gtk_window_present (GTK_WINDOW (window));
      ond_window_edit_item (window, item);
      return TRUE;
    }
  }

  return FALSE;
}

void
ond_window_show_load_report (OndWindow *self, const OndReport *full_report)
{
  g_autoptr (OndReport) report = ond_report_dup_warnings (full_report);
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

/* Returns %NULL after showing the error, or if the window has been closed. */
static OndDocument *
finish_loading (OndWindow *self, GAsyncResult *result, OndReport *report)
{
  g_autoptr (GError) error = NULL;
  OndDocument *document = ond_document_load_finish (result, report, &error);

  if (!document)
    ond_dialog_show_error (GTK_WIDGET (self), _ ("Could Not Open the File"), error);

  return document;
}

/* Makes new songs and sounds fit the file that was opened. */
static void
adopt_revision (OndDocument *document)
{
  const OndSong *song = ond_document_get_content (document)->song;
  const OndRevision around =
    song ? ond_file_find_surrounding_revision (ond_document_get_file (document)) : 0;

  if (song)
    ond_settings_set_revision (around ? around : song->revision);
}

static void
opened_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  OndWindow *self = data;
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndDocument) document = finish_loading (self, result, report);
  OndOpenDocument *open =
    document ? ond_workspace_find_file (self->workspace, ond_document_get_file (document)) : NULL;

  if (document)
    adopt_revision (document);

  if (open && ond_window_find (open))
    gtk_window_present (GTK_WINDOW (ond_window_find (open)));
  else if (open)
    ond_window_show_document (self, open);
  else if (document)
    ond_window_show_load_report (open_document (self, document), report);
}

/* EAU 1 is the default anyway, and naming it would override what a file's content suggests. */
static void
load (OndWindow *self, GFile *file, GAsyncReadyCallback callback)
{
  const OndRevision revision = ond_settings_get_revision ();

  ond_document_load_async (file, revision == OND_REVISION_1 ? 0 : revision, self->cancellable,
                           callback, self);
}

static void
game_opened_cb (GObject *source, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (OndGame) game = ond_game_open_finish (result, &error);

  if (game)
    ond_window_show_game (self, game);
  else
    ond_dialog_show_error (self, _ ("Could Not Open the Game"), error);
}

void
ond_window_open_file (OndWindow *self, GFile *file)
{
  if (ond_game_recognize (file))
    ond_game_open_async (file, self->cancellable, game_opened_cb, self);
  else if (!edit_in_game (self, file))
    load (self, file, opened_cb);
}

static void
reloaded_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  OndWindow *self = data;
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndDocument) loaded = finish_loading (self, result, report);

  /* A game's window may have moved on to another item. */
  if (!loaded || !self->open ||
      self->open != ond_workspace_find_file (self->workspace, ond_document_get_file (loaded)))
    return;

  ond_banner_hide (self->banner);
  ond_window_show_load_report (ond_document_reload (self->open->document, loaded, _ ("Reload"))
                                 ? self
                                 : open_document (self, loaded),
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

/* There is no filter, because Egg's sounds have no extension. */
static void
open_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_dialog_choose_to_open (GTK_WIDGET (self), _ ("Open"), NULL, file_to_open_chosen_cb, NULL);
}

static void
open_game_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_dialog_choose_folder (GTK_WIDGET (self), _ ("Open Game"), file_to_open_chosen_cb, NULL);
}

static void
open_example_game_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GFile) folder = ond_demo_game_dup_folder (&error);

  if (folder)
    ond_window_open_file (self, folder);
  else
    ond_dialog_show_error (self, _ ("Could Not Open the Game"), error);
}

static void
file_to_import_chosen_cb (GtkWidget *self, GFile *file, gpointer data)
{
  ond_import_show_dialog (self, OND_WINDOW (self)->workspace, OND_WINDOW (self)->open, file);
}

static void
import_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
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

/* These also work on the welcome page. */
static const GActionEntry actions[] = {
  { .name = "new-song", .activate = new_song_cb },
  { .name = "new-sound", .activate = new_sound_cb },
  { .name = "new-aaf-song", .activate = new_aaf_song_cb },
  { .name = "open", .activate = open_cb },
  { .name = "open-game", .activate = open_game_cb },
  { .name = "open-example-game", .activate = open_example_game_cb },
  { .name = "open-uri", .activate = open_uri_cb, .parameter_type = "s" },
  { .name = "open-demo", .activate = open_demo_cb, .parameter_type = "s" },
  { .name = "import", .activate = import_cb },
};

void
ond_window_init_opening (OndWindow *self)
{
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  g_autoptr (GMenuModel) demos = ond_demo_menu_new ();
  g_autoptr (GMenu) menu = g_menu_new ();

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_signal_connect_swapped (target, "drop", G_CALLBACK (drop_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));

  g_menu_append_section (menu, NULL, ond_recent_get_menu ());
  g_menu_append_section (menu, NULL, adw_split_button_get_menu_model (self->open_button));
  g_menu_append_submenu (menu, _ ("_Demos"), demos);
  adw_split_button_set_menu_model (self->open_button, G_MENU_MODEL (menu));
  ond_widget_set_label (gtk_widget_get_last_child (GTK_WIDGET (self->open_button)),
                        _ ("Recent Files"));
}

/* Shows @open as an item of its game, if its file is one, and returns whether it did. */
static gboolean
show_in_game (OndWindow *self, OndOpenDocument *open)
{
  GFile *file = ond_document_get_file (open->document);
  g_autoptr (OndGame) game =
    file && g_file_query_exists (file, NULL) ? ond_game_open_around (file, NULL) : NULL;
  OndWindow *window = game ? ond_window_show_game (self, game) : NULL;
  OndItemModel *item = window ? ond_game_model_find_document (window->game, open) : NULL;

  if (item)
    ond_window_edit_item (window, item);

  return item != NULL;
}

static void
recover (OndWindow *self, OndDraft *draft)
{
  g_autoptr (GError) error = NULL;
  OndOpenDocument *open = ond_workspace_recover (self->workspace, draft, &error);
  OndWindow *window = open ? ond_window_find (open) : NULL;

  if (!open)
    ond_dialog_show_error (GTK_WIDGET (self), _ ("Could Not Recover a Document"), error);
  else if (window && window->open == open)
    gtk_window_present (GTK_WINDOW (window));
  else if (!show_in_game (self, open))
    ond_window_show_document (self, open);
}

static void
recovery_response_cb (GObject *dialog, const char *response, OndWindow *self)
{
  g_autoptr (GPtrArray) drafts = g_object_steal_data (dialog, "drafts");

  for (guint i = 0; drafts && i < drafts->len; i++) {
    if (g_str_equal (response, "recover"))
      recover (self, drafts->pdata[i]);
    else if (g_str_equal (response, "discard"))
      ond_draft_delete (drafts->pdata[i]);
  }
}

void
ond_window_offer_drafts (OndWindow *self)
{
  g_autoptr (GPtrArray) drafts = ond_draft_claim_all ();
  g_autoptr (GString) body = NULL;
  AdwMessageDialog *dialog;

  if (drafts->len == 0)
    return;

  body = g_string_new (ngettext ("Ondine ended before this document was saved:",
                                 "Ondine ended before these documents were saved:", drafts->len));
  g_string_append_c (body, '\n');

  for (guint i = 0; i < drafts->len; i++) {
    g_autofree char *title = ond_draft_dup_title (drafts->pdata[i]);

    g_string_append_printf (body, "\n%s", title);
  }

  dialog = ADW_MESSAGE_DIALOG (
    adw_message_dialog_new (GTK_WINDOW (self), _ ("Recover Unsaved Work?"), body->str));
  adw_message_dialog_add_responses (dialog, "later", _ ("_Later"), "discard", _ ("_Discard"),
                                    "recover", _ ("_Recover"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "recover", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "recover");
  adw_message_dialog_set_close_response (dialog, "later");

  g_object_set_data_full (G_OBJECT (dialog), "drafts", g_steal_pointer (&drafts),
                          (GDestroyNotify) g_ptr_array_unref);
  g_signal_connect_object (dialog, "response", G_CALLBACK (recovery_response_cb), self, 0);
  gtk_window_present (GTK_WINDOW (dialog));
}
