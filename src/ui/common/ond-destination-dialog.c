#include "ui/common/ond-destination-dialog.h"

#include "game/ond-conventions.h"

#include <glib/gi18n.h>

typedef struct {
  GtkWidget *parent; /* A weak pointer. */
  GFile *file;
  const OndFormat *format;
  OndRevision revision;
  OndDestinationFunc func;
  gpointer data;
} Request;

static void
free_request (gpointer data, GClosure *closure)
{
  Request *self = data;

  g_clear_weak_pointer (&self->parent);
  g_object_unref (self->file);
  g_free (self);
}

static void
response_cb (AdwMessageDialog *dialog, const char *response, const Request *self)
{
  const OndRevision other = self->revision == OND_REVISION_1 ? OND_REVISION_2 : OND_REVISION_1;

  if (!self->parent || !gtk_widget_get_root (self->parent) || g_str_equal (response, "cancel"))
    return;

  if (g_str_equal (response, "rename"))
    ond_destination_confirm_revision (self->parent, self->file, self->format, self->revision,
                                      self->func, self->data);
  else
    self->func (self->parent, self->file, self->format,
                g_str_equal (response, "convert") ? other : self->revision, self->data);
}

/* Shows a dialog with Cancel, to which the caller adds the other responses. */
static AdwMessageDialog *
ask (const Request *request, const char *heading, const char *body)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (
    adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (request->parent)), heading, body));
  Request *self = g_memdup2 (request, sizeof *request);

  g_object_add_weak_pointer (G_OBJECT (self->parent), (gpointer *) &self->parent);
  g_object_ref (self->file);
  g_signal_connect_data (dialog, "response", G_CALLBACK (response_cb), self, free_request, 0);
  adw_message_dialog_add_response (dialog, "cancel", _ ("_Cancel"));
  adw_message_dialog_set_close_response (dialog, "cancel");

  return dialog;
}

static void
suggest (AdwMessageDialog *dialog, const char *response, const char *label)
{
  adw_message_dialog_add_response (dialog, response, label);
  adw_message_dialog_set_response_appearance (dialog, response, ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, response);
}

void
ond_destination_confirm_revision (GtkWidget *parent,
                                  GFile *file,
                                  const OndFormat *format,
                                  OndRevision revision,
                                  OndDestinationFunc func,
                                  gpointer data)
{
  const OndRevision around = revision ? ond_file_find_surrounding_revision (file) : 0;
  g_autofree char *heading = g_strdup_printf (_ ("Convert to EAU %d?"), around);
  g_autofree char *keep = g_strdup_printf (_ ("_Keep EAU %d"), revision);
  g_autofree char *body =
    g_strdup_printf (_ ("This is EAU %d, and the songs and sounds around it are EAU %d. A game "
                        "plays only one revision."),
                     revision, around);
  AdwMessageDialog *dialog;

  if (!around || around == revision) {
    func (parent, file, format, revision, data);
    return;
  }

  dialog = ask (&(Request){ parent, file, format, revision, func, data }, heading, body);
  adw_message_dialog_add_response (dialog, "keep", keep);
  suggest (dialog, "convert", _ ("Con_vert"));
  gtk_window_present (GTK_WINDOW (dialog));
}

void
ond_destination_confirm (GtkWidget *parent,
                         GFile *file,
                         const OndFormat *format,
                         OndRevision revision,
                         OndDestinationFunc func,
                         gpointer data)
{
  g_autofree char *fault = ond_destination_find_fault (file, format);
  g_autoptr (GFile) corrected = NULL;
  g_autofree char *name = NULL;
  AdwMessageDialog *dialog;

  if (!fault) {
    ond_destination_confirm_revision (parent, file, format, revision, func, data);
    return;
  }

  corrected = ond_destination_correct (file, &format);
  name = ond_file_dup_basename (corrected);
  dialog = ask (&(Request){ parent, corrected, format, revision, func, data },
                _ ("The Game Could Not Use This File"), fault);

  /* No name helps audio or AAF. */
  if (revision) {
    adw_message_dialog_format_body (dialog, _ ("%s.\n\nIt can be saved as “%s” instead."), fault,
                                    name);
    suggest (dialog, "rename", _ ("_Use This Name"));
  }

  gtk_window_present (GTK_WINDOW (dialog));
}
