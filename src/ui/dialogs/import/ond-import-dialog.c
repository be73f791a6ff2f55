/* Every change rebuilds the song in the background, so that the report, the preview and the Import
 * button always refer to the same result. */

#include "ui/dialogs/import/ond-import-dialog.h"

#include "convert/midi/ond-midi-append.h"
#include "runtime/ond-file.h"
#include "ui/dialogs/import/ond-import-options.h"
#include "ui/dialogs/import/ond-import-row.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-toast.h"
#include "workspace/ond-latest-job.h"
#include "workspace/ond-preview.h"
#include "workspace/ond-settings.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <string.h>

#define OND_TYPE_IMPORT_DIALOG (ond_import_dialog_get_type ())

G_DECLARE_FINAL_TYPE (OndImportDialog, ond_import_dialog, OND, IMPORT_DIALOG, AdwWindow)

/* The values of @previewed_part that are not the index of a part. */
enum {
  LISTEN_TO_NOTHING = -2,
  LISTEN_TO_ALL = OND_IMPORT_NO_PART,
};

struct _OndImportDialog {
  AdwWindow parent_instance;

  AdwWindowTitle *heading;
  GtkWidget *import_button;
  GtkInfoBar *error_bar;
  GtkLabel *error_label;
  GtkStack *stack;
  GtkSpinner *spinner;
  AdwStatusPage *failure;
  GtkWidget *form;
  OndImportOptions *options;
  AdwPreferencesGroup *channels;
  GtkButton *select_button;
  AdwButtonContent *listen_content;
  GtkActionBar *footer;
  GtkLabel *losses;

  OndWorkspace *workspace;
  OndEditor *editor; /* %NULL on the welcome page. */
  GCancellable *cancellable;
  OndMidiImport *import;
  GPtrArray *rows;
  OndLatestJob *builder; /* %NULL once the dialog is closed. */
  OndImportJob *result;  /* The last build that finished. */
  gboolean is_accepted;  /* Import was pressed, and waits for the build. */
  gint previewed_part;
  OndPreview *preview;
};

G_DEFINE_FINAL_TYPE (OndImportDialog, ond_import_dialog, ADW_TYPE_WINDOW)

static guint
count_chosen (OndImportDialog *self)
{
  guint count = 0;

  for (guint i = 0; i < self->rows->len; i++)
    count += !ond_import_row_get_choice (self->rows->pdata[i]).is_left_out;

  return count;
}

/* Returns why the result cannot be imported, or %NULL if it can. */
static char *
dup_error_text (OndImportDialog *self)
{
  const OndImportJob *result = self->result;
  const OndSong *target = self->result->request.target;

  if (target && g_error_matches (result->error, OND_ERROR, OND_ERROR_CANNOT_HOLD)) {
    const guint excess = OND_N_TRACKS - ond_midi_count_free_channels (result->imported) -
                         ond_midi_count_free_channels (target);

    return g_strdup_printf (
      ngettext ("The current song is %u channel short. Leave some out, or import into a new song.",
                "The current song is %u channels short. Leave some out, or import into a new song.",
                excess),
      excess);
  }

  if (result->error)
    return g_strdup_printf (_ ("This cannot be imported: %s."), result->error->message);

  if (self->rows->len == 0)
    return target ? g_strdup (_ ("The file has no notes to add.")) : NULL;

  return count_chosen (self) == 0 ? g_strdup (_ ("Select at least one channel.")) : NULL;
}

static char *
dup_summary (OndImportDialog *self)
{
  const GPtrArray *parts = ond_midi_import_get_parts (self->import);
  g_autofree char *length = ond_time_format (ond_midi_import_get_length (self->import));
  guint n_notes = 0;

  for (guint i = 0; i < parts->len; i++) {
    if (!ond_import_row_get_choice (self->rows->pdata[i]).is_left_out)
      n_notes += ((const OndMidiPart *) parts->pdata[i])->n_notes;
  }

  return g_strdup_printf (
    /* Translators: numbers of channels, chosen and in all, and of notes; a length such as 1:23.4.
     */
    ngettext ("%u of %u selected · %u note · %s", "%u of %u selected · %u notes · %s", n_notes),
    count_chosen (self), parts->len, n_notes, length);
}

static void
show_choices (OndImportDialog *self)
{
  g_autofree char *summary = dup_summary (self);
  const gboolean is_listening = self->previewed_part == LISTEN_TO_ALL;

  adw_preferences_group_set_description (self->channels, summary);
  gtk_button_set_label (self->select_button, count_chosen (self) == self->rows->len
                                               ? _ ("_Select None")
                                               : _ ("_Select All"));
  adw_button_content_set_label (self->listen_content, is_listening ? _ ("Sto_p") : _ ("_Play"));
  adw_button_content_set_icon_name (self->listen_content, is_listening
                                                            ? "media-playback-stop-symbolic"
                                                            : "media-playback-start-symbolic");

  for (guint i = 0; i < self->rows->len; i++)
    ond_import_row_set_listening (self->rows->pdata[i], self->previewed_part == (gint) i);
}

static char *
dup_losses (const OndReport *report)
{
  g_autoptr (OndReport) changes =
    ond_report_filter (report, OND_REPORT_APPROXIMATED, OND_REPORT_DROPPED);
  const guint n_kinds = ond_report_get_length (changes);

  if (n_kinds == 0)
    return g_strdup (_ ("no changes"));

  /* Translators: the number of lines in the report of an import. */
  return g_strdup_printf (ngettext ("%u change", "%u changes", n_kinds), n_kinds);
}

static char *
dup_outcome (const OndImportJob *result)
{
  g_autofree char *losses = dup_losses (result->report);
  g_autofree char *size = g_format_size (result->size);
  guint n_channels;

  if (result->size == 0)
    return g_strdup ("");

  n_channels = result->imported->channels->len;

  /* Translators: what an import gives, as in “9 channels · 14.2 kB · 3 changes”. */
  return g_strdup_printf (ngettext ("%u channel · %s · %s", "%u channels · %s · %s", n_channels),
                          n_channels, size, losses);
}

/* Returns whether the result can be imported. */
static gboolean
show_result (OndImportDialog *self)
{
  const OndReport *report = self->result->report;
  g_autofree char *losses = dup_outcome (self->result);
  g_autofree char *error_text = dup_error_text (self);

  if (error_text)
    gtk_label_set_text (self->error_label, error_text);

  gtk_info_bar_set_revealed (self->error_bar, error_text != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.accept", !error_text);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.report",
                                 ond_report_get_length (report) > 0);
  gtk_label_set_text (self->losses, losses);

  return !error_text;
}

static void
rebuild (OndImportDialog *self)
{
  if (!self->builder)
    return;

  show_choices (self);
  ond_latest_job_request (self->builder);
}

/* Starts a preview, or stops it if the same one is playing. */
static void
listen_to (OndImportDialog *self, gint previewed_part)
{
  const gboolean is_stop =
    previewed_part == self->previewed_part || previewed_part == LISTEN_TO_NOTHING;

  /* Set first, so that playing_changed_cb() does not take this for the end of the song. */
  self->previewed_part = LISTEN_TO_NOTHING;
  ond_preview_stop (self->preview);

  if (is_stop) {
    show_choices (self);
  } else {
    self->previewed_part = previewed_part;
    rebuild (self);
  }
}

static OndTime
find_first_note (const OndSong *song)
{
  OndTime first = song->end;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndEventList *notes = song->events[id][OND_LANE_NOTES];

    if (ond_event_list_get_length (notes) > 0)
      first = MIN (first, ond_event_list_get (notes, 0)->time);
  }

  return first;
}

/* Starts the preview at the first note. One that is playing goes on in the new song. */
static void
play_result (OndImportDialog *self)
{
  const OndImportJob *result = self->result;
  const OndSong *whole = result->song ? result->song : result->imported;
  const OndSong *song = self->previewed_part == LISTEN_TO_ALL ? whole : result->solo;
  OndPlayer *player = ond_preview_get_player (self->preview);

  if (self->previewed_part == LISTEN_TO_NOTHING || !song) {
    listen_to (self, LISTEN_TO_NOTHING);
    return;
  }

  ond_preview_set_song (self->preview, song);

  /* It starts a millisecond early, because playback rounds the note's time. */
  if (!ond_player_get_playing (player)) {
    ond_player_seek (player, MAX (find_first_note (song) - OND_MILLISECOND, 0));
    ond_preview_play (self->preview);
  }
}

static void
add_to_open_song (GtkWidget *window,
                  OndEditor *editor,
                  const OndSong *song,
                  const OndReport *report)
{
  g_autoptr (OndSong) old = ond_song_ref (ond_editor_get_top_song (editor));
  const guint n_added = ond_midi_count_free_channels (old) - ond_midi_count_free_channels (song);
  g_autofree char *text =
    g_strdup_printf (ngettext ("Added %u channel", "Added %u channels", n_added), n_added);

  ond_editor_set_path (editor, &(OndSongPath){ 0 });
  ond_editor_commit_song (editor, _ ("Import MIDI"), NULL, song);
  ond_toast_show_report (window, text, report);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    if (ond_song_uses_channel (song, id) && !ond_song_uses_channel (old, id)) {
      ond_editor_set_channel (editor, id);
      break;
    }
  }
}

static void
open_new_song (OndWorkspace *workspace, const OndImportJob *result, char *file_name)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (result->song);
  char *dot = strrchr (file_name, '.');
  OndDocument *document;

  if (dot && dot != file_name)
    *dot = '\0';

  document = ond_workspace_create (workspace, content, file_name)->document;
  ond_document_set_original (document, result->original);
  ond_document_set_file (document, NULL, ond_document_get_format (document),
                         ond_document_get_content (document), result->unused);
  ond_document_mark_modified (document);
}

/* Closes the dialog first, so that it does not react to the changes that the import makes. */
static void
finish_import (OndImportDialog *dialog)
{
  g_autoptr (OndImportDialog) self = g_object_ref (dialog);
  GtkWidget *window = GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (self)));
  g_autofree char *name = g_strdup (adw_window_title_get_subtitle (self->heading));
  const OndImportJob *result = self->result;

  if (!result->request.target && !ond_midi_import_is_for_egg (self->import))
    ond_settings_set_revision (result->song->revision);

  gtk_window_destroy (GTK_WINDOW (self));

  if (result->request.target)
    add_to_open_song (window, self->editor, result->song, result->report);
  else
    open_new_song (self->workspace, result, name);
}

static void
finish_build (gpointer owner, gpointer job)
{
  OndImportDialog *self = owner;

  g_clear_pointer (&self->result, ond_import_job_unref);
  self->result = ond_import_job_ref (job);

  if (show_result (self) && self->is_accepted) {
    finish_import (self);
  } else {
    self->is_accepted = FALSE;
    play_result (self);
  }
}

static gpointer
prepare_build (gpointer owner)
{
  OndImportDialog *self = owner;
  OndImportRequest request = ond_import_options_get_request (self->options);
  g_autofree OndMidiChoice *choices = g_new (OndMidiChoice, self->rows->len);

  for (guint i = 0; i < self->rows->len; i++) {
    ond_import_row_follow_revision (self->rows->pdata[i], self->import, &request.plan);
    choices[i] = ond_import_row_get_choice (self->rows->pdata[i]);
  }

  request.plan.choices = choices;
  request.solo_part = MAX (self->previewed_part, OND_IMPORT_NO_PART);

  return ond_import_job_new (&request);
}

static void
bank_changed_cb (OndImportDialog *self)
{
  const OndImportRequest request = ond_import_options_get_request (self->options);

  for (guint i = 0; i < self->rows->len; i++)
    ond_import_row_set_bank (self->rows->pdata[i], self->import, &request.plan);
}

static void
row_listen_cb (OndImportDialog *self, OndImportRow *row)
{
  listen_to (self, (gint) ond_import_row_get_index (row));
}

static void
row_browse_cb (OndImportDialog *self, OndImportRow *row)
{
  listen_to (self, LISTEN_TO_NOTHING);
  ond_import_row_browse (row, ond_import_options_get_request (self->options).plan.revision);
}

static void
playing_changed_cb (OndImportDialog *self)
{
  if (self->previewed_part != LISTEN_TO_NOTHING &&
      !ond_player_get_playing (ond_preview_get_player (self->preview)))
    listen_to (self, LISTEN_TO_NOTHING);
}

static void
follow_editor (OndImportDialog *self)
{
  ond_import_options_set_up (
    self->options, self->import,
    self->editor ? ond_document_get_content (ond_editor_get_document (self->editor)) : NULL);
}

static void
show_form (OndImportDialog *self)
{
  const guint n_parts = ond_midi_import_get_parts (self->import)->len;

  for (guint i = 0; i < n_parts; i++) {
    OndImportRow *row = ond_import_row_new (self->import, i);

    g_signal_connect_swapped (row, "changed", G_CALLBACK (rebuild), self);
    g_signal_connect_swapped (row, "listen", G_CALLBACK (row_listen_cb), self);
    g_signal_connect_swapped (row, "browse", G_CALLBACK (row_browse_cb), self);
    adw_preferences_group_add (self->channels, GTK_WIDGET (row));
    g_ptr_array_add (self->rows, row);
  }

  if (self->editor)
    ond_signal_watch (self->editor, "changed", follow_editor, self);

  follow_editor (self);
  bank_changed_cb (self);

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.accept", TRUE);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.listen", n_parts > 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.select-all", n_parts > 0);
  gtk_stack_set_visible_child (self->stack, self->form);
  gtk_action_bar_set_revealed (self->footer, TRUE);
  gtk_widget_grab_focus (self->import_button);
}

static void
loaded_cb (GObject *file, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  OndMidiImport *import = ond_import_load_finish (result, &error);
  OndImportDialog *self = data;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  self->import = import;
  gtk_spinner_stop (self->spinner);

  if (import) {
    show_form (self);
  } else {
    g_autofree char *text = g_utf8_make_valid (error->message, -1);
    g_autofree char *markup = g_markup_escape_text (text, -1);

    adw_status_page_set_description (self->failure, markup);
    gtk_stack_set_visible_child (self->stack, GTK_WIDGET (self->failure));
  }
}

static void
accept_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndImportDialog *self = OND_IMPORT_DIALOG (widget);

  self->is_accepted = TRUE;

  if (!ond_latest_job_is_busy (self->builder))
    finish_import (self);
}

static void
listen_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  listen_to (OND_IMPORT_DIALOG (widget), LISTEN_TO_ALL);
}

static void
report_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ond_dialog_show_report (widget, _ ("What Is Kept and What Changes"),
                          OND_IMPORT_DIALOG (widget)->result->report);
}

static void
select_all_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndImportDialog *self = OND_IMPORT_DIALOG (widget);
  const gboolean has_all = count_chosen (self) == self->rows->len;

  for (guint i = 0; i < self->rows->len; i++)
    ond_import_row_set_left_out (self->rows->pdata[i], has_all);

  rebuild (self);
}

/* A file chooser or an event can keep the dialog alive after it is closed, so this cannot wait for
 * dispose. */
static void
ond_import_dialog_unrealize (GtkWidget *widget)
{
  OndImportDialog *self = OND_IMPORT_DIALOG (widget);

  g_cancellable_cancel (self->cancellable);
  g_clear_pointer (&self->builder, ond_latest_job_free);
  self->previewed_part = LISTEN_TO_NOTHING;
  ond_preview_stop (self->preview);

  if (self->editor)
    g_signal_handlers_disconnect_by_data (self->editor, self);

  GTK_WIDGET_CLASS (ond_import_dialog_parent_class)->unrealize (widget);
}

static void
ond_import_dialog_finalize (GObject *object)
{
  OndImportDialog *self = OND_IMPORT_DIALOG (object);

  g_clear_object (&self->workspace);
  g_clear_object (&self->editor);
  g_clear_object (&self->preview);
  g_clear_object (&self->cancellable);
  g_clear_pointer (&self->import, ond_midi_import_unref);
  g_clear_pointer (&self->result, ond_import_job_unref);
  g_ptr_array_unref (self->rows);

  G_OBJECT_CLASS (ond_import_dialog_parent_class)->finalize (object);
}

static void
ond_import_dialog_class_init (OndImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_import_dialog_finalize;
  widget_class->unrealize = ond_import_dialog_unrealize;

  gtk_widget_class_install_action (widget_class, "import.accept", NULL, accept_cb);
  gtk_widget_class_install_action (widget_class, "import.listen", NULL, listen_cb);
  gtk_widget_class_install_action (widget_class, "import.report", NULL, report_cb);
  gtk_widget_class_install_action (widget_class, "import.select-all", NULL, select_all_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);

  g_type_ensure (OND_TYPE_IMPORT_OPTIONS);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-import-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, OndImportDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, OndImportDialog, import_button);
  gtk_widget_class_bind_template_child (widget_class, OndImportDialog, error_bar);
  gtk_widget_class_bind_template_child (widget_class, OndImportDialog, error_label);
  gtk_widget_class_bind_template_child (widget_class, OndImportDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, OndImportDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, OndImportDialog, failure);
  gtk_widget_class_bind_template_child (widget_class, OndImportDialog, form);
  gtk_widget_class_bind_template_child (widget_class, OndImportDialog, options);
  gtk_widget_class_bind_template_child (widget_class, OndImportDialog, channels);
  gtk_widget_class_bind_template_child (widget_class, OndImportDialog, select_button);
  gtk_widget_class_bind_template_child (widget_class, OndImportDialog, listen_content);
  gtk_widget_class_bind_template_child (widget_class, OndImportDialog, footer);
  gtk_widget_class_bind_template_child (widget_class, OndImportDialog, losses);
  gtk_widget_class_bind_template_callback (widget_class, rebuild);
  gtk_widget_class_bind_template_callback (widget_class, bank_changed_cb);
}

static void
ond_import_dialog_init (OndImportDialog *self)
{
  static const OndLatestJobFuncs funcs = { prepare_build, ond_import_job_run, finish_build,
                                           (GDestroyNotify) ond_import_job_unref };

  self->builder = ond_latest_job_new (&funcs, self);
  self->cancellable = g_cancellable_new ();
  self->rows = g_ptr_array_new ();
  self->previewed_part = LISTEN_TO_NOTHING;

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.accept", FALSE);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.report", FALSE);
}

void
ond_import_show_dialog (GtkWidget *parent,
                        OndWorkspace *workspace,
                        OndOpenDocument *open,
                        GFile *file)
{
  OndImportDialog *self =
    g_object_new (OND_TYPE_IMPORT_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  g_autofree char *name = ond_file_dup_basename (file);

  self->workspace = g_object_ref (workspace);
  self->editor = open ? g_object_ref (open->editor) : NULL;
  self->preview = ond_preview_new (open ? open->player : NULL);
  ond_signal_watch (ond_preview_get_player (self->preview), "notify::playing", playing_changed_cb,
                    self);
  adw_window_title_set_subtitle (self->heading, name);
  ond_import_load_async (file, self->cancellable, loaded_cb, self);
  gtk_window_present (GTK_WINDOW (self));
}
