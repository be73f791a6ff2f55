/* Saves the document, and asks first wherever something could be lost. */

#include "convert/ond-format.h"
#include "ui/shell/ond-window-private.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-toast.h"
#include "workspace/ond-document-io.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

/* A song saved without an extension is binary EAU, as Egg's sounds are. An unknown extension keeps
 * the document's format. */
static const OndFormat *
choose_format (OndWindow *self, GFile *file)
{
  g_autofree char *name = g_file_get_basename (file);
  const OndFormat *format = ond_format_for_file_name (name);

  if (format)
    return format;

  return ond_editor_get_song (self->open->editor) && !strchr (name, '.')
           ? ond_format_for_id ("eau")
           : ond_document_get_format (self->open->document);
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

  if (!self->open)
    return;

  if (!saved) {
    ond_dialog_show_error (GTK_WIDGET (self), _ ("Could Not Save the File"), error);
    return;
  }

  ond_banner_hide (self->banner);

  if (ond_report_get_length (report) > 0)
    ond_toast_show_report (GTK_WIDGET (self),
                           _ ("Saved, but the file could not hold everything exactly"), report);
  else if (closing)
    gtk_window_close (GTK_WINDOW (self));
}

static void
write_file (OndWindow *self, GFile *file, const OndFormat *format)
{
  if (ond_document_get_saving (self->open->document))
    return;

  ond_document_save_async (self->open->document, file, format, saved_cb, g_object_ref (self));
}

/* Creates a dialog with Cancel, a destructive response, and a safe response that is the default. */
static AdwMessageDialog *
ask (OndWindow *self,
     const char *heading,
     const char *body,
     const char *destructive,
     const char *safe,
     void (*callback) (OndWindow *, const char *))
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
    write_file (self, ond_document_get_file (self->open->document), format);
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
    write_file (self, ond_document_get_file (self->open->document),
                ond_document_get_format (self->open->document));
    return;
  }

  dialog = ask (self, heading,
                changed ? _ ("Another program has changed this file. Saving here would destroy "
                             "those changes.")
                        : _ ("This file holds things that Ondine does not keep. Saving here would "
                             "destroy them."),
                _ ("_Replace"), _ ("Save _As…"), replace_response_cb);

  if (!changed)
    adw_message_dialog_set_extra_child (dialog, ond_report_view_new (dropped));

  gtk_window_present (GTK_WINDOW (dialog));
}

static gboolean
is_audio_name (GFile *file)
{
  g_autofree char *name = g_file_get_basename (file);

  return g_regex_match_simple ("\\.(wav|flac|ogg|oga|mp3)$", name, G_REGEX_CASELESS | G_REGEX_RAW,
                               0);
}

static void
file_chosen_cb (GtkWidget *widget, GFile *file, gpointer closing)
{
  OndWindow *self = OND_WINDOW (widget);
  GFile *own = ond_document_get_file (self->open->document);
  const OndFormat *format = choose_format (self, file);

  if (is_audio_name (file) || !can_hold (self, format)) {
    g_autoptr (GError) error = g_error_new_literal (
      OND_ERROR, OND_ERROR_CANNOT_HOLD,
      _ (
        "A file of that kind cannot hold this document as it is. Export writes a converted copy."));

    ond_dialog_show_error (widget, _ ("Could Not Save the File"), error);
    return;
  }

  self->close_after_save = GPOINTER_TO_INT (closing);

  if (own && g_file_equal (file, own) && format == ond_document_get_format (self->open->document))
    save_in_place (self);
  else
    write_file (self, file, format);
}

static void
choose_file (OndWindow *self, const char *suffix, const OndFormat *format)
{
  GFile *file = ond_document_get_file (self->open->document);
  g_autoptr (GFile) folder = file ? g_file_get_parent (file) : NULL;
  g_autofree char *title = ond_document_dup_title (self->open->document);
  g_autofree char *stem = ond_document_dup_stem (self->open->document);
  const gboolean has_no_extension =
    file && g_str_equal (stem, title) && format == ond_format_for_id ("eau");
  g_autofree char *name =
    g_strconcat (stem, suffix, has_no_extension ? NULL : ".", format->extensions[0], NULL);

  /* A cancelled chooser calls nothing back, so the flag is passed through it and cleared here. */
  ond_dialog_choose_to_save (GTK_WIDGET (self), _ ("Save As"), folder, name, file_chosen_cb,
                             GINT_TO_POINTER (self->close_after_save));
  self->close_after_save = FALSE;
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
    ond_window_save (self);
  }
}

void
ond_window_ask_to_close (OndWindow *self)
{
  g_autofree char *name = ond_document_dup_title (self->open->document);
  g_autofree char *body =
    g_strdup_printf (_ ("“%s” has changes that will be lost unless they are saved."), name);

  if (self->asking_to_close)
    return;

  self->asking_to_close = TRUE;
  gtk_window_present (GTK_WINDOW (
    ask (self, _ ("Save Changes?"), body, _ ("_Discard"), _ ("_Save"), close_response_cb)));
}
