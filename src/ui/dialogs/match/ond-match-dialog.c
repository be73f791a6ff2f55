#include "ui/dialogs/match/ond-match-dialog.h"

#include "edit/effects/ond-layers.h"
#include "edit/kits/ond-kit-drums.h"
#include "edit/library/ond-match-destination.h"
#include "runtime/ond-file.h"
#include "ui/common/ond-note-keys.h"
#include "ui/dialogs/match/ond-match-job.h"
#include "ui/dialogs/match/ond-match-row.h"
#include "workspace/ond-preview.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

/* A recording this close to its note needs no tuning. */
#define IN_TUNE_CENTS 2.0

struct _OndMatchDialog {
  AdwWindow parent_instance;

  AdwWindowTitle *window_title;
  GtkButton *use_button;
  GtkStack *pages;
  AdwStatusPage *failure;
  GtkListBox *recording_list;
  GtkWidget *remarks_box;
  GtkLabel *remarks;
  GtkWidget *goals;
  GtkToggleButton *sound_button;
  GtkCheckButton *tune_button;
  GtkStack *results;
  GtkProgressBar *progress;
  GtkListBox *matches_list;
  GtkSizeGroup *titles;

  OndWorkspace *workspace;
  OndOpenDocument *open;
  /* Where a sound of several layers goes. An instrument always replaces the channel's. */
  OndMatchDestination destination;
  GFile *file;
  OndMatchJob *job;
  OndMatchJobState shown_state;

  OndPreview *preview;
  OndMatchRow *playing;
  guint tick_id;
};

G_DEFINE_FINAL_TYPE (OndMatchDialog, ond_match_dialog, ADW_TYPE_WINDOW)

static void
stop (OndMatchDialog *self)
{
  ond_preview_stop (self->preview);

  if (self->playing) {
    ond_match_row_set_position (g_steal_pointer (&self->playing), -1);
    gtk_widget_remove_tick_callback (GTK_WIDGET (self), self->tick_id);
  }
}

static gboolean
tick_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  OndMatchDialog *self = OND_MATCH_DIALOG (widget);
  const OndTime position = ond_preview_get_position (self->preview);

  if (position < 0)
    stop (self);
  else
    ond_match_row_set_position (self->playing, position);

  return G_SOURCE_CONTINUE;
}

static void
play (OndMatchDialog *self, OndMatchRow *row)
{
  stop (self);
  ond_preview_play_samples (self->preview, ond_match_row_get_sound (row));
  ond_match_row_set_position (row, 0);
  self->playing = row;
  self->tick_id = gtk_widget_add_tick_callback (GTK_WIDGET (self), tick_cb, NULL, NULL);
}

static void
row_toggled_cb (OndMatchDialog *self, OndMatchRow *row)
{
  const gboolean was_playing = self->playing == row;

  if (gtk_widget_is_ancestor (GTK_WIDGET (row), GTK_WIDGET (self->matches_list)))
    gtk_list_box_select_row (self->matches_list, GTK_LIST_BOX_ROW (row));

  if (was_playing)
    stop (self);
  else
    play (self, row);
}

static gboolean
makes_sound (OndMatchDialog *self)
{
  return gtk_toggle_button_get_active (self->sound_button);
}

/* Layers cannot go on one channel of a song. */
static gboolean
opens_new_sound (OndMatchDialog *self)
{
  return makes_sound (self) && self->destination.kind == OND_MATCH_DESTINATION_CHANNEL;
}

static const OndCandidate *
get_selected (OndMatchDialog *self)
{
  GtkListBoxRow *row = gtk_list_box_get_selected_row (self->matches_list);

  return row ? &ond_match_job_get_match (self->job)->candidates[gtk_list_box_row_get_index (row)]
             : NULL;
}

static OndSong *
apply_match (OndMatchDialog *self,
             const OndSong *song,
             const OndCandidate *candidate,
             GError **error)
{
  OndMatchDestination destination = self->destination;

  destination.in_tune = gtk_check_button_get_active (self->tune_button);

  if (!makes_sound (self))
    destination.kind = OND_MATCH_DESTINATION_CHANNEL;

  return ond_match_destination_apply (&destination, song, candidate,
                                      ond_match_job_get_name (self->job), error);
}

/* The keyboard, and the song if it is playing, sound as they would with the match in place. */
static OndSong *
filter_song (const OndSong *song, gpointer owner)
{
  OndMatchDialog *self = owner;
  const OndCandidate *candidate = self->job ? get_selected (self) : NULL;

  return candidate && !opens_new_sound (self) ? apply_match (self, song, candidate, NULL) : NULL;
}

static void
update_choice (OndMatchDialog *self)
{
  const OndCandidate *candidate = get_selected (self);

  ond_playback_refilter (self->open->playback);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "match.use", candidate != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->tune_button),
                          candidate && !makes_sound (self) &&
                            fabs (ond_candidate_get_cents (candidate)) >= IN_TUNE_CENTS);
}

static void
row_selected_cb (OndMatchDialog *self, OndMatchRow *row)
{
  if (!self->job)
    return;

  update_choice (self);

  if (row && self->shown_state == OND_MATCH_JOB_DONE)
    play (self, row);
}

static OndMatchRow *
add_row (OndMatchDialog *self, GtkListBox *list, const char *title, const OndSound *sound)
{
  OndMatchRow *row =
    ond_match_row_new (title, sound, ond_match_job_get_recording (self->job), self->titles);

  g_signal_connect_swapped (row, "toggled", G_CALLBACK (row_toggled_cb), self);
  gtk_list_box_append (list, GTK_WIDGET (row));

  return row;
}

static void
show_remarks (OndMatchDialog *self, const OndReport *report)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < ond_report_get_length (report); i++)
    g_string_append_printf (text, "%s%s", i > 0 ? "\n" : "", ond_report_get (report, i)->message);

  gtk_label_set_text (self->remarks, text->str);
  gtk_widget_set_visible (self->remarks_box, text->len > 0);
}

static void
show_matches (OndMatchDialog *self)
{
  const OndMatch *match = ond_match_job_get_match (self->job);
  g_autofree char *pitch = match->hz > 0 ? ond_match_format_pitch (match->hz) : NULL;
  GtkListBoxRow *best;

  ond_match_row_set_subtitle (
    OND_MATCH_ROW (gtk_list_box_get_row_at_index (self->recording_list, 0)),
    pitch ? pitch : _ ("No steady pitch"));

  for (guint i = 0; i < match->n_candidates; i++) {
    const OndCandidate *candidate = &match->candidates[i];
    g_autofree char *similarity = ond_candidate_format_similarity (candidate);

    ond_match_row_set_subtitle (
      add_row (self, self->matches_list, candidate->title, candidate->sound), similarity);
  }

  show_remarks (self, ond_match_job_get_report (self->job));
  gtk_stack_set_visible_child (self->results, GTK_WIDGET (self->matches_list));
  best = gtk_list_box_get_row_at_index (self->matches_list, 0);
  gtk_list_box_select_row (self->matches_list, best);
  gtk_widget_grab_focus (GTK_WIDGET (best));
}

static void
job_changed_cb (OndMatchDialog *self)
{
  const OndMatchJobState state = ond_match_job_get_state (self->job);

  gtk_progress_bar_set_fraction (self->progress, ond_match_job_get_progress (self->job));

  if (state == self->shown_state)
    return;

  if (state == OND_MATCH_JOB_SEARCHING) {
    add_row (self, self->recording_list, _ ("Recording"), ond_match_job_get_recording (self->job));
    gtk_widget_show (GTK_WIDGET (self->recording_list));
  } else if (state == OND_MATCH_JOB_DONE) {
    show_matches (self);
  } else {
    g_autofree char *markup =
      g_markup_escape_text (ond_match_job_get_error (self->job)->message, -1);

    adw_status_page_set_description (self->failure, markup);
    gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->failure));
  }

  self->shown_state = state;
}

static void
empty_list (GtkListBox *list)
{
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (list, 0));)
    gtk_list_box_remove (list, GTK_WIDGET (row));
}

/* The rows are removed first, because they borrow the job's sounds. */
static void
cancel_job (OndMatchDialog *self)
{
  g_autoptr (OndMatchJob) job = g_steal_pointer (&self->job);

  if (!job)
    return;

  stop (self);
  empty_list (self->recording_list);
  empty_list (self->matches_list);
  ond_match_job_cancel (job);
  update_choice (self);
}

static void
start_job (OndMatchDialog *self)
{
  g_autofree char *name = ond_file_dup_basename (self->file);

  cancel_job (self);
  self->shown_state = OND_MATCH_JOB_READING;
  self->job =
    ond_match_job_new (self->file, makes_sound (self) ? OND_MATCH_SOUND : OND_MATCH_INSTRUMENT,
                       ond_editor_get_song (self->open->editor)->revision);
  ond_signal_watch (self->job, "changed", job_changed_cb, self);

  adw_window_title_set_subtitle (self->window_title, name);
  gtk_button_set_label (self->use_button,
                        opens_new_sound (self) ? _ ("_Open as Sound") : _ ("_Use"));
  gtk_widget_hide (GTK_WIDGET (self->recording_list));
  gtk_widget_hide (self->remarks_box);
  gtk_progress_bar_set_fraction (self->progress, 0);
  gtk_stack_set_visible_child_name (self->results, "progress");
  gtk_stack_set_visible_child_name (self->pages, "matches");
  update_choice (self);
}

static void
goal_changed_cb (OndMatchDialog *self)
{
  if (self->job)
    start_job (self);
}

static void
use_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndMatchDialog *self = OND_MATCH_DIALOG (widget);
  const OndCandidate *candidate = get_selected (self);
  const char *name = ond_match_job_get_name (self->job);
  g_autoptr (GError) error = NULL;

  if (opens_new_sound (self)) {
    g_autoptr (OndSong) sound = ond_layers_number_names (candidate->song);
    g_autoptr (OndContent) content = ond_content_new_for_song (sound);
    g_autoptr (OndWorkspace) workspace = g_object_ref (self->workspace);
    g_autofree char *title = g_strdup (name);

    gtk_window_destroy (GTK_WINDOW (self));
    ond_workspace_create (workspace, content, title);
  } else {
    OndEditor *editor = self->open->editor;
    g_autoptr (OndSong) song = apply_match (self, ond_editor_get_song (editor), candidate, &error);

    if (!song) {
      ond_dialog_show_error (widget, _ ("Could Not Use the Match"), error);
      return;
    }

    ond_editor_commit_song (editor, _ ("Match Recording"), NULL, song);
    ond_editor_reveal (
      editor,
      &(OndPlace){
        *ond_editor_get_path (editor), OND_PAGE_INSTRUMENT, (gint) ond_editor_get_channel (editor),
        self->destination.kind == OND_MATCH_DESTINATION_DRUM ? self->destination.key : -1, -1 });
    gtk_window_destroy (GTK_WINDOW (self));
  }
}

void
ond_match_choose_recording (GtkWidget *parent, OndFileChosenFunc func, gpointer data)
{
  GtkFileFilter *filter = gtk_file_filter_new ();
  g_auto (GStrv) extensions = ond_recording_list_extensions ();

  gtk_file_filter_set_name (filter, _ ("Recordings"));

  for (guint i = 0; extensions[i]; i++)
    gtk_file_filter_add_suffix (filter, extensions[i]);

  ond_dialog_choose_to_open (parent, _ ("Choose a Recording"), filter, func, data);
}

static void
other_chosen_cb (GtkWidget *parent, GFile *file, gpointer data)
{
  g_set_object (&OND_MATCH_DIALOG (parent)->file, file);
  start_job (OND_MATCH_DIALOG (parent));
}

static void
choose_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ond_match_choose_recording (widget, other_chosen_cb, NULL);
}

static void
ond_match_dialog_unmap (GtkWidget *widget)
{
  OndMatchDialog *self = OND_MATCH_DIALOG (widget);

  cancel_job (self);
  ond_live_input_release_all (self->open->input);

  GTK_WIDGET_CLASS (ond_match_dialog_parent_class)->unmap (widget);
}

static void
ond_match_dialog_finalize (GObject *object)
{
  OndMatchDialog *self = OND_MATCH_DIALOG (object);

  g_object_unref (self->preview);
  g_object_unref (self->open);
  g_object_unref (self->workspace);
  g_object_unref (self->file);

  G_OBJECT_CLASS (ond_match_dialog_parent_class)->finalize (object);
}

static void
ond_match_dialog_class_init (OndMatchDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_match_dialog_finalize;
  widget_class->unmap = ond_match_dialog_unmap;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-match-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, OndMatchDialog, window_title);
  gtk_widget_class_bind_template_child (widget_class, OndMatchDialog, use_button);
  gtk_widget_class_bind_template_child (widget_class, OndMatchDialog, pages);
  gtk_widget_class_bind_template_child (widget_class, OndMatchDialog, failure);
  gtk_widget_class_bind_template_child (widget_class, OndMatchDialog, recording_list);
  gtk_widget_class_bind_template_child (widget_class, OndMatchDialog, remarks_box);
  gtk_widget_class_bind_template_child (widget_class, OndMatchDialog, remarks);
  gtk_widget_class_bind_template_child (widget_class, OndMatchDialog, goals);
  gtk_widget_class_bind_template_child (widget_class, OndMatchDialog, sound_button);
  gtk_widget_class_bind_template_child (widget_class, OndMatchDialog, tune_button);
  gtk_widget_class_bind_template_child (widget_class, OndMatchDialog, results);
  gtk_widget_class_bind_template_child (widget_class, OndMatchDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, OndMatchDialog, matches_list);
  gtk_widget_class_bind_template_child (widget_class, OndMatchDialog, titles);
  gtk_widget_class_bind_template_callback (widget_class, play);
  gtk_widget_class_bind_template_callback (widget_class, row_selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, goal_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, update_choice);

  gtk_widget_class_install_action (widget_class, "match.use", NULL, use_cb);
  gtk_widget_class_install_action (widget_class, "match.choose", NULL, choose_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_o, GDK_CONTROL_MASK, "match.choose",
                                       NULL);
}

static void
ond_match_dialog_init (OndMatchDialog *self)
{
  self->preview = ond_preview_new (NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
}

static char *
dup_heading (const OndSong *song, const OndMatchDestination *destination)
{
  const OndChannel *channel = ond_song_get_channel (song, destination->channel);
  g_autofree char *name = NULL;

  if (destination->kind == OND_MATCH_DESTINATION_SONG || !channel)
    return g_strdup (_ ("Match a Recording"));

  name =
    destination->kind == OND_MATCH_DESTINATION_DRUM
      ? ond_kit_drum_dup_title (ond_channel_get_drum (channel, destination->key), destination->key)
      : ond_channel_dup_title (channel);

  /* Translators: %s is the name of a channel or a drum. */
  return g_strdup_printf (_ ("Match a Recording for “%s”"), name);
}

void
ond_match_dialog_show (GtkWidget *parent,
                       OndWorkspace *workspace,
                       OndOpenDocument *open,
                       gint pad,
                       GFile *file)
{
  OndEditor *editor = open->editor;
  OndMatchDialog *self =
    g_object_new (OND_TYPE_MATCH_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  const OndSong *song = ond_editor_get_song (editor);
  g_autofree char *heading = NULL;

  self->workspace = g_object_ref (workspace);
  self->open = g_object_ref (open);
  self->file = g_object_ref (file);
  self->destination = ond_match_destination_for_channel (
    song, (guint8) ond_editor_get_channel (editor), ond_editor_get_path (editor)->depth);

  if (pad == OND_MATCH_NO_PAD)
    pad = ond_instrument_controller_get_pad (open->instrument);

  if (pad != OND_MATCH_NO_PAD)
    self->destination.key = (guint8) pad;

  heading = dup_heading (song, &self->destination);
  gtk_window_set_title (GTK_WINDOW (self), heading);
  gtk_widget_set_visible (self->goals, self->destination.kind != OND_MATCH_DESTINATION_DRUM);

  if (self->destination.kind != OND_MATCH_DESTINATION_CHANNEL)
    gtk_toggle_button_set_active (self->sound_button, TRUE);

  /* While recording or stepping, a key would enter a note into the song behind the dialog. */
  if (!ond_recorder_get_recording (open->recorder) && !ond_recorder_get_stepping (open->recorder))
    gtk_widget_add_controller (GTK_WIDGET (self), ond_note_keys_new (open->input));

  ond_playback_add_filter (open->playback, filter_song, G_OBJECT (self));
  start_job (self);
  gtk_window_present (GTK_WINDOW (self));
}
