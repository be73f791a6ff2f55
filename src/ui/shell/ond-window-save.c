/* Saves the document, and asks first wherever something could be lost. */

#include "convert/ond-format.h"
#include "game/ond-conventions.h"
#include "ui/common/ond-destination-dialog.h"
#include "ui/common/ond-recent.h"
#include "ui/shell/ond-window-private.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-toast.h"
#include "workspace/ond-document-io.h"
#include "workspace/ond-settings.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define FORMAT_CHOICE "format"

/* Data on a document: the revision that the user chose to keep among files of the other. */
#define KEPT_REVISION_DATA "ond-kept-revision"
/* Data on a chooser or a question. */
#define CLOSING_DATA "ond-closing"
#define FILE_DATA "ond-file"
#define FORMAT_DATA "ond-format"

/* 0 for an AAF song. */
static OndRevision
get_revision (OndWindow *self)
{
  const OndSong *song = ond_document_get_content (self->open->document)->song;

  return song ? song->revision : 0;
}

static gboolean
can_hold (OndWindow *self, const OndFormat *format)
{
  return ond_format_can_hold (format, ond_document_get_content (self->open->document));
}

static void
saved_cb (GObject *document, GAsyncResult *result, gpointer data)
{
  g_autoptr (OndWindow) self = data;
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  const gboolean saved = ond_document_save_finish (OND_DOCUMENT (document), result, report, &error);
  const gboolean closing = self->close_after_save;

  self->close_after_save = FALSE;

  if (!self->workspace)
    return;

  if (!saved) {
    ond_dialog_show_error (GTK_WIDGET (self), _ ("Could Not Save the File"), error);
    return;
  }

  if (self->open && self->open->document == OND_DOCUMENT (document))
    ond_banner_hide (self->banner);

  if (ond_report_get_length (report) > 0)
    ond_toast_show_report (GTK_WIDGET (self),
                           _ ("Saved, but the file could not hold everything exactly"), report);
  else if (closing)
    gtk_window_close (GTK_WINDOW (self));
}

static void
write_file (GtkWidget *widget,
            GFile *file,
            const OndFormat *format,
            OndRevision revision,
            gpointer closing)
{
  OndWindow *self = OND_WINDOW (widget);

  if (!self->open || ond_document_get_saving (self->open->document))
    return;

  if (revision) {
    ond_window_convert (self, revision);
    ond_settings_set_revision (revision);
  }

  if (revision && revision != ond_file_find_surrounding_revision (file))
    g_object_set_data (G_OBJECT (self->open->document), KEPT_REVISION_DATA,
                       GINT_TO_POINTER (revision));

  self->close_after_save = GPOINTER_TO_INT (closing);
  ond_document_save_async (self->open->document, file, format, saved_cb, g_object_ref (self));
}

/* A question that is cancelled calls nothing back, so the flag is cleared and passed through it. */
static gpointer
take_closing (OndWindow *self)
{
  const gboolean closing = self->close_after_save;

  self->close_after_save = FALSE;

  return GINT_TO_POINTER (closing);
}

static void
write_new_file (OndWindow *self, GFile *file, const OndFormat *format)
{
  ond_destination_confirm (GTK_WIDGET (self), file, format, get_revision (self), write_file,
                           take_closing (self));
}

/* Whether saving in place should leave a mismatch of revisions to the list of problems: the user
 * has been asked already, or the file is outside any game and keeps its revision. */
static gboolean
is_revision_settled (OndDocument *document, OndRevision revision)
{
  const OndOriginal *original = ond_document_get_original (document);
  g_autoptr (GFile) game = ond_file_find_data_folder (ond_document_get_file (document), NULL);

  return g_object_get_data (G_OBJECT (document), KEPT_REVISION_DATA) ==
           GINT_TO_POINTER (revision) ||
         (!game && original && original->content->song &&
          original->content->song->revision == revision);
}

/* A fault in the name of a file that exists is among the document's problems. It must not keep the
 * user from saving. */
static void
write_own_file (OndWindow *self)
{
  OndDocument *document = self->open->document;
  GFile *file = ond_document_get_file (document);
  const OndFormat *format = ond_document_get_format (document);
  const OndRevision revision = get_revision (self);
  g_autofree char *fault = ond_destination_find_fault (file, format);

  if (!g_file_query_exists (file, NULL) && fault)
    write_new_file (self, file, format);
  else if (is_revision_settled (document, revision))
    write_file (GTK_WIDGET (self), file, format, revision, take_closing (self));
  else
    ond_destination_confirm_revision (GTK_WIDGET (self), file, format, revision, write_file,
                                      take_closing (self));
}

/* Creates a dialog with Cancel, a destructive response, and a safe response that is the default. */
static AdwMessageDialog *
ask (OndWindow *self,
     const char *heading,
     const char *body,
     const char *destructive,
     const char *safe,
     GCallback callback)
{
  AdwMessageDialog *dialog =
    ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (self), heading, body));

  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "destructive", destructive,
                                    "safe", safe, NULL);
  adw_message_dialog_set_response_appearance (dialog, "destructive", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance (dialog, "safe", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "safe");
  adw_message_dialog_set_close_response (dialog, "cancel");
  ond_signal_watch (dialog, "response", callback, self);

  return dialog;
}

static void choose_file (OndWindow *self, const char *suffix, const OndFormat *format);

static void
replace_response_cb (OndWindow *self, const char *response)
{
  const OndFormat *format = ond_document_get_format (self->open->document);

  if (g_str_equal (response, "destructive"))
    write_own_file (self);
  else if (g_str_equal (response, "safe"))
    /* Translators: added to a file's name, to suggest a new one. */
    choose_file (self, _ ("-edited"), format);
  else
    self->close_after_save = FALSE;
}

static void
save_in_place (OndWindow *self)
{
  g_autoptr (OndReport) dropped =
    ond_document_dup_losses (self->open->document, ond_document_get_format (self->open->document));
  const gboolean changed = ond_document_file_has_changed (self->open->document);
  g_autofree char *name = ond_document_dup_title (self->open->document);
  g_autofree char *heading = g_strdup_printf (_ ("Replace “%s”?"), name);
  AdwMessageDialog *dialog;

  if (!changed && ond_report_get_length (dropped) == 0) {
    write_own_file (self);
    return;
  }

  dialog = ask (self, heading,
                changed ? _ ("Another program has changed this file. Saving here would destroy "
                             "those changes.")
                        : _ ("This file holds things that Ondine does not keep. Saving here would "
                             "destroy them."),
                _ ("_Replace"), _ ("Save _As…"), G_CALLBACK (replace_response_cb));

  if (!changed)
    adw_message_dialog_set_extra_child (dialog, ond_report_view_new (dropped));

  gtk_window_present (GTK_WINDOW (dialog));
}

static gboolean
is_audio_name (GFile *file)
{
  g_autofree char *name = g_file_get_basename (file);

  return g_regex_match_simple ("\\.(wav|flac|ogg|oga|opus|mp3)$", name,
                               G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

static void
overwrite_response_cb (OndWindow *self, const char *response, GObject *dialog)
{
  const OndFormat *format = g_object_get_data (dialog, FORMAT_DATA);

  if (g_str_equal (response, "destructive"))
    write_new_file (self, g_object_get_data (dialog, FILE_DATA), format);
  else if (g_str_equal (response, "safe"))
    choose_file (self, "", format);
  else
    self->close_after_save = FALSE;
}

static void
ask_to_overwrite (OndWindow *self, GFile *file, const OndFormat *format)
{
  g_autofree char *name = ond_file_dup_basename (file);
  g_autofree char *body = g_strdup_printf (_ ("“%s” already exists."), name);
  AdwMessageDialog *dialog = ask (self, _ ("Replace File?"), body, _ ("_Replace"), _ ("Save _As…"),
                                  G_CALLBACK (overwrite_response_cb));

  g_object_set_data_full (G_OBJECT (dialog), FILE_DATA, g_object_ref (file), g_object_unref);
  g_object_set_data (G_OBJECT (dialog), FORMAT_DATA, (gpointer) format);
  gtk_window_present (GTK_WINDOW (dialog));
}

/* The format choice decides, unless the user typed the extension of another format. Binary EAU may
 * go without an extension, as Egg's sounds do, and so may the document's own file. */
static GFile *
resolve_format (OndWindow *self, GtkFileChooser *chooser, GFile *file, const OndFormat **format)
{
  GFile *own = ond_document_get_file (self->open->document);
  const OndFormat *offered = g_object_get_data (G_OBJECT (chooser), FORMAT_DATA);
  const char *choice = gtk_file_chooser_get_choice (chooser, FORMAT_CHOICE);
  g_autofree char *name = g_file_get_basename (file);
  const OndFormat *named = ond_format_for_file_name (name);

  *format = choice && ond_format_for_id (choice) ? ond_format_for_id (choice) : offered;

  if (named && named != offered)
    *format = named;

  if (named ? named == *format
            : *format == &ond_format_eau || (*format == offered && own && g_file_equal (own, file)))
    return g_object_ref (file);

  return ond_destination_change_extension (file, *format);
}

static void
file_chosen_cb (GtkWidget *widget, GFile *chosen, gpointer chooser)
{
  OndWindow *self = OND_WINDOW (widget);
  GFile *own = ond_document_get_file (self->open->document);
  const OndFormat *format;
  g_autoptr (GFile) file = resolve_format (self, chooser, chosen, &format);

  if (is_audio_name (chosen) || !can_hold (self, format)) {
    g_autoptr (GError) error = g_error_new_literal (
      OND_ERROR, OND_ERROR_CANNOT_HOLD,
      _ (
        "A file of that kind cannot hold this document as it is. Export writes a converted copy."));

    ond_dialog_show_error (widget, _ ("Could Not Save the File"), error);
    return;
  }

  self->close_after_save = GPOINTER_TO_INT (g_object_get_data (chooser, CLOSING_DATA));

  if (own && g_file_equal (file, own) && format == ond_document_get_format (self->open->document))
    save_in_place (self);
  else if (!g_file_equal (file, chosen) && g_file_query_exists (file, NULL))
    ask_to_overwrite (self, file, format);
  else
    write_new_file (self, file, format);
}

/* Inside a game, this may change *@format. */
static GFile *
suggest_file (OndWindow *self, const char *suffix, const OndFormat **format)
{
  OndDocument *document = self->open->document;
  const OndSong *song = ond_document_get_content (document)->song;
  GFile *own = ond_document_get_file (document);
  g_autoptr (GFile) folder =
    own
      ? g_file_get_parent (own)
      : ond_recent_suggest_folder (song && song->end_follows_tail ? OND_ITEM_SOUND : OND_ITEM_SONG);
  g_autofree char *title = ond_document_dup_title (document);
  g_autofree char *stem = ond_document_dup_stem (document);
  const gboolean has_no_extension =
    own && g_str_equal (stem, title) && *format == ond_document_get_format (document);
  g_autofree char *name =
    g_strconcat (stem, suffix, has_no_extension ? NULL : ".", (*format)->extensions[0], NULL);
  g_autoptr (GFile) file = g_file_get_child (folder, name);
  OndItemType type;
  g_autoptr (OndGame) game = ond_game_open_around (file, &type);

  if (game && !song)
    return g_file_get_child (game->root, name);

  if (game && !own)
    *format = ond_game_find_usual_format (game, type);

  return ond_destination_correct (file, format);
}

static void
add_format_choice (OndWindow *self, GtkFileChooser *chooser, GFile *file, const OndFormat *selected)
{
  g_autoptr (GFile) game = ond_file_find_data_folder (file, NULL);
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();
  g_autoptr (GPtrArray) ids = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated (0, NULL, TRUE);

  for (const OndFormat *const *format = ond_format_list (); *format; format++) {
    if (can_hold (self, *format) && (!game || ond_format_is_for_games (*format))) {
      /* GTK 4.8 ignores gtk_file_chooser_set_choice(), and selects the first option. */
      const gint index = *format == selected ? 0 : -1;

      g_ptr_array_insert (ids, index, (gpointer) (*format)->id);
      g_ptr_array_insert (labels, index, _ ((*format)->label));
    }
  }

  gtk_file_filter_set_name (all, _ ("All Files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, all);

  g_object_set_data (G_OBJECT (chooser), FORMAT_DATA, (gpointer) selected);
  gtk_file_chooser_add_choice (chooser, FORMAT_CHOICE, _ ("Format"), (const char **) ids->pdata,
                               (const char **) labels->pdata);
  gtk_file_chooser_set_choice (chooser, FORMAT_CHOICE, selected->id);
}

static void
choose_file (OndWindow *self, const char *suffix, const OndFormat *format)
{
  g_autoptr (GFile) file = suggest_file (self, suffix, &format);
  GtkFileChooserNative *chooser = ond_save_chooser_new (GTK_WIDGET (self), _ ("Save As"), file);

  add_format_choice (self, GTK_FILE_CHOOSER (chooser), file, format);
  g_object_set_data (G_OBJECT (chooser), CLOSING_DATA, take_closing (self));
  ond_dialog_show_chooser (chooser, GTK_WIDGET (self), file_chosen_cb, chooser);
}

void
ond_window_save_as (OndWindow *self)
{
  const OndFormat *format = ond_document_get_format (self->open->document);

  choose_file (self, "", can_hold (self, format) ? format : ond_format_for_id ("eau"));
}

void
ond_window_save (OndWindow *self)
{
  if (ond_document_get_saving (self->open->document))
    return;

  if (ond_document_get_file (self->open->document) &&
      can_hold (self, ond_document_get_format (self->open->document)))
    save_in_place (self);
  else
    ond_window_save_as (self);
}

static void
close_response_cb (OndWindow *self, const char *response)
{
  self->asking_to_close = FALSE;

  if (g_str_equal (response, "destructive")) {
    gtk_window_destroy (GTK_WINDOW (self));
  } else if (g_str_equal (response, "safe")) {
    self->close_after_save = TRUE;
    (self->game ? ond_window_save_all : ond_window_save) (self);
  }
}

static char *
describe_unsaved_work (OndWindow *self)
{
  g_autoptr (GPtrArray) items = self->game ? ond_game_model_list_modified (self->game) : NULL;
  const guint count = items ? items->len : 0;
  g_autofree char *name = count > 0 ? ond_item_model_dup_title (items->pdata[0])
                                    : ond_document_dup_title (self->open->document);

  if (count > 1)
    return g_strdup_printf (
      ngettext ("“%s” and %u other item have changes that will be lost unless they are saved.",
                "“%s” and %u other items have changes that will be lost unless they are saved.",
                count - 1),
      name, count - 1);

  return g_strdup_printf (_ ("“%s” has changes that will be lost unless they are saved."), name);
}

void
ond_window_ask_to_close (OndWindow *self)
{
  g_autofree char *body = describe_unsaved_work (self);

  if (self->asking_to_close)
    return;

  self->asking_to_close = TRUE;
  gtk_window_present (GTK_WINDOW (ask (self, _ ("Save Changes?"), body, _ ("_Discard"), _ ("_Save"),
                                       G_CALLBACK (close_response_cb))));
}
