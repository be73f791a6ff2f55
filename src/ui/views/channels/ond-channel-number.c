#include "ui/views/channels/ond-channel-number.h"

#include "convert/bank/ond-bank.h"
#include "edit/ond-song-channels.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

static OndEditor *
get_editor (AdwMessageDialog *dialog)
{
  return g_object_get_data (G_OBJECT (dialog), "editor");
}

/* Returns the typed channel number, or -1 if it is invalid. It parses the text, because the spin
 * button updates its value only when it loses the focus. */
static gint
get_number (AdwMessageDialog *dialog)
{
  const char *text =
    gtk_editable_get_text (GTK_EDITABLE (adw_message_dialog_get_extra_child (dialog)));
  guint64 number;

  return g_ascii_string_to_unsigned (text, 10, 0, OND_N_CHANNELS - 1, &number, NULL) ? (gint) number
                                                                                     : -1;
}

/* Returns why the current channel cannot move to @to, or %NULL if it can. */
static char *
dup_error_message (OndEditor *editor, gint to)
{
  const OndSong *song = ond_editor_get_song (editor);
  const guint from = ond_editor_get_channel (editor);
  g_autofree char *title = NULL;

  if (to < 0)
    return g_strdup (_ ("Channels are numbered from 0 to 255."));

  if ((guint) to != from && ond_song_uses_channel (song, to)) {
    title = ond_song_dup_channel_title (song, to);
    /* Translators: %s is the name of a channel. */
    return g_strdup_printf (_ ("“%s” has this number."), title);
  }

  for (OndLane lane = 0; to >= OND_N_TRACKS && from < OND_N_TRACKS && lane < OND_N_LANES; lane++) {
    if (ond_event_list_get_length (song->events[from][lane]) > 0)
      return g_strdup (_ ("Only channels 0 to 15 can have notes."));
  }

  return NULL;
}

static void
number_changed_cb (AdwMessageDialog *dialog)
{
  OndEditor *editor = get_editor (dialog);
  const gint to = get_number (dialog);
  g_autofree char *message = dup_error_message (editor, to);

  adw_message_dialog_set_response_enabled (
    dialog, "move", !message && (guint) to != ond_editor_get_channel (editor));

  if (message)
    adw_message_dialog_set_body (dialog, message);
  else if (to < OND_N_TRACKS && !ond_song_is_bank (ond_editor_get_song (editor)))
    adw_message_dialog_set_body (dialog, _ ("Numbers from 16 up make the file a bank."));
  else
    /* Translators: %s is a category of instruments, such as "Brass". */
    adw_message_dialog_format_body (dialog, _ ("In a bank, this number is for: %s"),
                                    ond_bank_get_category_name (ond_bank_get_category (to)));
}

static void
move_cb (AdwMessageDialog *dialog)
{
  OndMixer *mixer = g_object_get_data (G_OBJECT (dialog), "mixer");
  OndEditor *editor = get_editor (dialog);
  const guint from = ond_editor_get_channel (editor);
  const guint to = get_number (dialog);
  g_autoptr (OndSong) with_copy =
    ond_song_with_channel_copied (ond_editor_get_song (editor), from, to);
  g_autoptr (OndSong) song = ond_song_without_channel (with_copy, from);

  ond_mixer_set_muted (mixer, to, to < OND_N_TRACKS && ond_mixer_get_muted (mixer, from));
  ond_mixer_set_soloed (mixer, to, to < OND_N_TRACKS && ond_mixer_get_soloed (mixer, from));
  ond_editor_commit_song (editor, _ ("Change Channel Number"), NULL, song);
  ond_editor_set_channel (editor, to);
}

static gboolean
return_cb (GtkWidget *spin, GVariant *arguments, gpointer dialog)
{
  if (adw_message_dialog_get_response_enabled (dialog, "move"))
    gtk_widget_activate_default (spin);

  return TRUE;
}

/* Makes Return activate the default response, which GtkSpinButton cannot do itself. */
static void
add_return_shortcut (GtkWidget *spin, AdwMessageDialog *dialog)
{
  GtkEventController *controller = gtk_shortcut_controller_new ();

  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (
    GTK_SHORTCUT_CONTROLLER (controller),
    gtk_shortcut_new (gtk_shortcut_trigger_parse_string ("Return|KP_Enter"),
                      gtk_callback_action_new (return_cb, dialog, NULL)));
  gtk_widget_add_controller (spin, controller);
}

void
ond_channel_number_ask (GtkWidget *parent, OndEditor *editor, OndMixer *mixer)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
    GTK_WINDOW (gtk_widget_get_root (parent)), _ ("Change Channel Number"), NULL));
  GtkWidget *spin = gtk_spin_button_new_with_range (0, OND_N_CHANNELS - 1, 1);

  gtk_spin_button_set_value (GTK_SPIN_BUTTON (spin), ond_editor_get_channel (editor));
  gtk_widget_set_halign (spin, GTK_ALIGN_CENTER);
  ond_widget_set_label (spin, _ ("Number"));
  add_return_shortcut (spin, dialog);

  g_object_set_data_full (G_OBJECT (dialog), "editor", g_object_ref (editor), g_object_unref);
  g_object_set_data_full (G_OBJECT (dialog), "mixer", g_object_ref (mixer), g_object_unref);
  adw_message_dialog_set_extra_child (dialog, spin);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "move", _ ("C_hange"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "move", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "move");
  adw_message_dialog_set_close_response (dialog, "cancel");

  g_signal_connect_swapped (spin, "changed", G_CALLBACK (number_changed_cb), dialog);
  g_signal_connect (dialog, "response::move", G_CALLBACK (move_cb), NULL);
  ond_signal_watch (parent, "unrealize", gtk_window_destroy, dialog);
  number_changed_cb (dialog);

  gtk_window_present (GTK_WINDOW (dialog));
  gtk_widget_grab_focus (spin);
}
