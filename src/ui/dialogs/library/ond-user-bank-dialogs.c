#include "ui/dialogs/library/ond-user-bank-dialogs.h"

#include "edit/library/ond-user-bank.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

enum {
  MAX_NAME_LENGTH = 80 /* In characters, so that most scripts fit a file's 255 bytes. */
};

/* The state of one dialog, which frees it. */
typedef struct {
  AdwMessageDialog *dialog;
  GtkEditable *entry;
  GtkWidget *parent; /* Weak. */
  OndBankChangedFunc func;

  OndPreset *preset;     /* What is renamed or removed. */
  OndChannel *channel;   /* What is saved. */
  OndPresetSource *bank; /* Searched for a preset of the same name. */
  GtkCheckButton *replace;
} BankDialog;

static void
free_dialog (gpointer data)
{
  BankDialog *self = data;

  g_clear_weak_pointer (&self->parent);
  g_clear_object (&self->preset);
  g_clear_pointer (&self->channel, ond_channel_unref);
  g_clear_pointer (&self->bank, ond_preset_source_unref);
  g_free (self);
}

static BankDialog *
ask (GtkWidget *parent,
     const char *heading,
     const char *verb,
     OndBankChangedFunc func,
     void (*accept) (BankDialog *))
{
  BankDialog *self = g_new0 (BankDialog, 1);

  self->dialog = ADW_MESSAGE_DIALOG (
    adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (parent)), heading, NULL));
  self->func = func;
  g_set_weak_pointer (&self->parent, parent);

  adw_message_dialog_add_responses (self->dialog, "cancel", _ ("_Cancel"), "accept", verb, NULL);
  adw_message_dialog_set_close_response (self->dialog, "cancel");
  g_object_set_data_full (G_OBJECT (self->dialog), "state", self, free_dialog);
  g_signal_connect_swapped (self->dialog, "response::accept", G_CALLBACK (accept), self);

  return self;
}

static char *
dup_name (const BankDialog *self)
{
  return g_strstrip (g_strdup (gtk_editable_get_text (self->entry)));
}

static GFile *
find_by_name (const BankDialog *self, const char *name)
{
  for (guint i = 0; i < self->bank->presets->len; i++) {
    const OndPreset *preset = self->bank->presets->pdata[i];

    if (preset->user_bank_file && g_str_equal (preset->title, name))
      return preset->user_bank_file;
  }

  return NULL;
}

static void
name_changed_cb (BankDialog *self)
{
  g_autofree char *name = dup_name (self);

  adw_message_dialog_set_response_enabled (self->dialog, "accept", *name != '\0');

  if (self->replace)
    gtk_widget_set_visible (GTK_WIDGET (self->replace), find_by_name (self, name) != NULL);
}

static void
present_with_entry (BankDialog *self, const char *name)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 12));
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "activates-default", TRUE, "max-length",
                                   MAX_NAME_LENGTH, "placeholder-text", _ ("Name"), NULL);

  self->entry = GTK_EDITABLE (entry);
  gtk_editable_set_text (self->entry, name ? name : "");
  ond_widget_set_label (entry, _ ("Name"));
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (name_changed_cb), self);
  gtk_box_append (box, entry);

  if (self->replace)
    gtk_box_append (box, GTK_WIDGET (self->replace));

  name_changed_cb (self);
  adw_message_dialog_set_extra_child (self->dialog, GTK_WIDGET (box));
  adw_message_dialog_set_response_appearance (self->dialog, "accept", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (self->dialog, "accept");
  gtk_window_present (GTK_WINDOW (self->dialog));
  gtk_widget_grab_focus (entry);
}

/* Shows any error and calls @func. Returns %TRUE if there was no error and @parent still exists. */
static gboolean
finish_change (const BankDialog *self, const char *heading, const GError *error)
{
  if (error)
    ond_dialog_show_error (self->parent, heading, error);

  if (!self->parent || !gtk_widget_get_root (self->parent))
    return FALSE;

  if (self->func)
    self->func (self->parent);

  return error == NULL;
}

static void
save_cb (BankDialog *self)
{
  g_autofree char *name = dup_name (self);
  g_autofree char *message = g_strdup_printf (_ ("Saved “%s” to My Bank"), name);
  GFile *existing = gtk_check_button_get_active (self->replace) ? find_by_name (self, name) : NULL;
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;

  if (existing)
    ond_user_bank_replace (existing, self->channel, name, report, &error);
  else
    ond_user_bank_add (self->channel, name, report, &error);

  if (finish_change (self, _ ("Could Not Save the Instrument"), error))
    ond_toast_show_report (self->parent, message, report);
}

void
ond_user_bank_ask_to_save (GtkWidget *parent, const OndChannel *channel, OndBankChangedFunc func)
{
  BankDialog *self = ask (parent, _ ("Save to My Bank"), _ ("_Save"), func, save_cb);

  self->channel = ond_channel_ref (channel);
  self->bank = ond_user_bank_load (NULL);
  self->replace = GTK_CHECK_BUTTON (
    gtk_check_button_new_with_mnemonic (_ ("_Replace the one that has this name")));
  present_with_entry (self, channel->name);
}

static void
rename_cb (BankDialog *self)
{
  g_autofree char *name = dup_name (self);
  g_autoptr (GError) error = NULL;

  ond_user_bank_rename (self->preset->user_bank_file, name, &error);
  finish_change (self, _ ("Could Not Rename the Instrument"), error);
}

void
ond_user_bank_ask_to_rename (GtkWidget *parent, OndPreset *preset, OndBankChangedFunc func)
{
  BankDialog *self = ask (parent, _ ("Rename Instrument"), _ ("_Rename"), func, rename_cb);

  self->preset = g_object_ref (preset);
  present_with_entry (self, preset->title);
}

static void
remove_cb (BankDialog *self)
{
  g_autoptr (GError) error = NULL;

  ond_user_bank_remove (self->preset->user_bank_file, &error);
  finish_change (self, _ ("Could Not Remove the Instrument"), error);
}

void
ond_user_bank_ask_to_remove (GtkWidget *parent, OndPreset *preset, OndBankChangedFunc func)
{
  BankDialog *self = ask (parent, _ ("Remove from My Bank?"), _ ("_Remove"), func, remove_cb);

  self->preset = g_object_ref (preset);
  adw_message_dialog_format_body (
    self->dialog, _ ("“%s” will be deleted for good. Songs that use it keep their own copies."),
    preset->title);
  adw_message_dialog_set_response_appearance (self->dialog, "accept", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (self->dialog, "cancel");
  gtk_window_present (GTK_WINDOW (self->dialog));
}
