/* Offers back the unsaved work of a run that did not end well. */

#include "ui/shell/ond-window-private.h"
#include "ui/widgets/ond-dialogs.h"

#include <glib/gi18n.h>

static void
recover (OndWindow *self, OndDraft *draft)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (OndDocument) document = ond_draft_restore (draft, &error);

  if (document)
    ond_autosave_adopt (ond_window_open_document (self, document)->open->autosave, draft);
  else
    ond_dialog_show_error (GTK_WIDGET (self), _ ("Could Not Recover a Document"), error);
}

static void
response_cb (GObject *dialog, const char *response, OndWindow *self)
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
  g_signal_connect_object (dialog, "response", G_CALLBACK (response_cb), self, 0);
  gtk_window_present (GTK_WINDOW (dialog));
}
