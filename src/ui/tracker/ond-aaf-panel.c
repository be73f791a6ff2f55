#include "ond-aaf-panel.h"

#include "ond-dialogs.h"
#include "ond-tone-row.h"
#include "ond-widgets.h"

#include <glib/gi18n.h>

struct _OndAafPanel {
  GtkBox parent_instance;

  AdwComboRow *level_row;
  GtkSpinButton *channels_spin;
  AdwComboRow *drums_row;
  AdwActionRow *result_row;
  GtkButton *play_button;
  GtkToggleButton *result_toggle;
  AdwPreferencesGroup *tone_group;
  GtkWidget *report_group;
  AdwBin *report_bin;
  OndToneRow *tone_rows[OND_N_TRACKS]; /* For the channels that have notes. */

  OndEditor *editor;
  OndAafOptions options;
  OndPiece *result;
  gboolean is_converting;
  gboolean is_stale;   /* The options changed while it was converting. */
  gboolean is_hearing; /* It has taken over the player. */
};

/* A long song takes a while, so it is converted on another thread. */
typedef struct {
  OndSong *song;
  OndAafOptions options;
  OndCellTone tones[OND_N_TRACKS];
  gboolean is_taken[OND_N_TRACKS];
  OndReport *report;
} Job;

G_DEFINE_FINAL_TYPE (OndAafPanel, ond_aaf_panel, GTK_TYPE_BOX)

enum {
  SIGNAL_CHANGED,
  SIGNAL_OPENED,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

static void convert (OndAafPanel *self);

static void
update_audition (OndAafPanel *self)
{
  g_autoptr (OndPiece) original = NULL;

  if (!self->is_hearing)
    return;

  /* The whole song, even while a drum is open in the window. */
  original = ond_piece_new_for_song (ond_editor_get_top_song (self->editor));
  ond_editor_set_audition (
    self->editor,
    self->result && gtk_toggle_button_get_active (self->result_toggle) ? self->result : original);
}

static gboolean
is_playing (OndAafPanel *self)
{
  return self->is_hearing && ond_player_get_playing (ond_editor_get_player (self->editor));
}

static void
update_play_button (OndAafPanel *self)
{
  gtk_button_set_icon_name (self->play_button, is_playing (self) ? "media-playback-pause-symbolic"
                                                                 : "media-playback-start-symbolic");
  ond_widget_set_hint (GTK_WIDGET (self->play_button),
                       is_playing (self) ? _ ("Pause") : _ ("Listen"));
}

static void
play (GtkWidget *widget, const char *name, GVariant *parameter)
{
  OndAafPanel *self = OND_AAF_PANEL (widget);
  OndPlayer *player = ond_editor_get_player (self->editor);

  if (is_playing (self)) {
    ond_player_pause (player);
    return;
  }

  self->is_hearing = TRUE;
  update_audition (self);
  ond_player_play (player);
  update_play_button (self);
}

static void
stop_hearing (OndAafPanel *self)
{
  if (!self->is_hearing)
    return;

  self->is_hearing = FALSE;
  ond_player_pause (ond_editor_get_player (self->editor));
  ond_editor_set_audition (self->editor, NULL);
}

static void
open_result (GtkWidget *widget, const char *name, GVariant *parameter)
{
  g_autoptr (OndAafPanel) self = g_object_ref (OND_AAF_PANEL (widget));
  g_autoptr (OndEditor) editor = g_object_ref (self->editor);
  g_autoptr (OndPiece) piece = ond_piece_ref (self->result);
  g_autofree char *title = ond_document_dup_stem (ond_editor_get_document (editor));

  stop_hearing (self);
  g_signal_emit (self, signals[SIGNAL_OPENED], 0);
  ond_editor_open_piece (editor, piece, title);
}

static char *
describe (const OndScore *score)
{
  const OndAafSummary summary = ond_aaf_summarize (score);
  g_autofree char *size = g_format_size (summary.size);
  g_autofree char *notes =
    g_strdup_printf (ngettext ("%u note", "%u notes", summary.n_notes), summary.n_notes);
  g_autofree char *channels = g_strdup_printf (
    ngettext ("%u channel", "%u channels", summary.n_channels), summary.n_channels);
  g_autofree char *players = ond_aaf_summary_dup_players (&summary);

  return g_strdup_printf ("%s · %s · %s\n%s", size, notes, channels, players);
}

static void
show_tones (OndAafPanel *self, const Job *job)
{
  gboolean has_any = FALSE;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    if (self->tone_rows[id]) {
      ond_tone_row_show (self->tone_rows[id], &job->tones[id], job->options.level);
      gtk_widget_set_visible (GTK_WIDGET (self->tone_rows[id]), job->is_taken[id]);
      has_any |= job->is_taken[id];
    }
  }

  gtk_widget_set_visible (GTK_WIDGET (self->tone_group),
                          has_any && job->options.level != OND_AAF_LEVEL_NOTES);
}

static void
converted_cb (GObject *object, GAsyncResult *task, gpointer data)
{
  g_autoptr (OndAafPanel) self = data;
  const Job *job = g_task_get_task_data (G_TASK (task));
  g_autoptr (GError) error = NULL;
  g_autoptr (OndScore) score = g_task_propagate_pointer (G_TASK (task), &error);
  g_autofree char *text = score ? describe (score) : g_strdup (error->message);
  g_autofree char *markup = g_markup_escape_text (text, -1);

  self->is_converting = FALSE;

  if (!self->editor)
    return;

  if (self->is_stale) {
    convert (self);
    return;
  }

  g_clear_pointer (&self->result, ond_piece_unref);
  self->result = score ? ond_piece_new_for_score (score) : NULL;

  adw_action_row_set_subtitle (self->result_row, markup);
  adw_bin_set_child (self->report_bin, ond_report_list_new (job->report));
  gtk_widget_set_visible (self->report_group, ond_report_get_length (job->report) > 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "aaf.open", score != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "aaf.play", score != NULL);
  show_tones (self, job);
  update_audition (self);
}

static void
run_job (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  GError *error = NULL;
  OndScore *score = ond_song_to_score (job->song, &job->options, job->report, &error);

  ond_aaf_choose_tones (job->song, &job->options, job->tones);

  for (guint id = 0; id < OND_N_TRACKS; id++)
    job->is_taken[id] = ond_aaf_takes_channel (job->song, id, &job->options);

  if (score)
    g_task_return_pointer (task, score, (GDestroyNotify) ond_score_unref);
  else
    g_task_return_error (task, error);
}

static void
free_job (gpointer data)
{
  Job *job = data;

  ond_song_unref (job->song);
  ond_report_free (job->report);
  g_free (job);
}

static void
convert (OndAafPanel *self)
{
  g_autoptr (GTask) task = NULL;
  Job *job;

  self->is_stale = self->is_converting;

  if (self->is_converting)
    return;

  job = g_new (Job, 1);
  *job = (Job){ .song = ond_song_ref (ond_editor_get_top_song (self->editor)),
                .options = self->options,
                .report = ond_report_new () };
  self->is_converting = TRUE;

  /* The panel is not the task's source, which might be let go of on the other thread. */
  task = g_task_new (NULL, NULL, converted_cb, g_object_ref (self));
  g_task_set_task_data (task, job, free_job);
  g_task_run_in_thread (task, run_job);
}

static void
update_level_hint (OndAafPanel *self)
{
  static const char *const hints[OND_N_AAF_LEVELS] = {
    [OND_AAF_LEVEL_FULL] = N_ ("Waves, volumes and envelopes"),
    [OND_AAF_LEVEL_VOLUME_WAVE] = N_ ("Waves and volumes, with no envelopes"),
    [OND_AAF_LEVEL_NOTES] = N_ ("Square waves at full volume, for any player"),
  };

  adw_action_row_set_subtitle (ADW_ACTION_ROW (self->level_row), _ (hints[self->options.level]));
}

static void
option_changed_cb (OndAafPanel *self)
{
  if (!self->editor)
    return;

  self->options.level = adw_combo_row_get_selected (self->level_row);
  self->options.n_channels = gtk_spin_button_get_value_as_int (self->channels_spin);
  self->options.drums = adw_combo_row_get_selected (self->drums_row);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    self->options.choices[id] =
      self->tone_rows[id] ? ond_tone_row_get_choices (self->tone_rows[id], &self->options.tones[id])
                          : 0;
  }

  update_level_hint (self);
  convert (self);
  g_signal_emit (self, signals[SIGNAL_CHANGED], 0);
}

static void
ond_aaf_panel_unmap (GtkWidget *widget)
{
  stop_hearing (OND_AAF_PANEL (widget));

  GTK_WIDGET_CLASS (ond_aaf_panel_parent_class)->unmap (widget);
}

static void
ond_aaf_panel_dispose (GObject *object)
{
  OndAafPanel *self = OND_AAF_PANEL (object);

  stop_hearing (self);
  g_clear_object (&self->editor);
  g_clear_pointer (&self->result, ond_piece_unref);

  G_OBJECT_CLASS (ond_aaf_panel_parent_class)->dispose (object);
}

static void
ond_aaf_panel_class_init (OndAafPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_aaf_panel_dispose;
  widget_class->unmap = ond_aaf_panel_unmap;

  signals[SIGNAL_CHANGED] = g_signal_new ("changed", OND_TYPE_AAF_PANEL, G_SIGNAL_RUN_LAST, 0, NULL,
                                          NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNAL_OPENED] = g_signal_new ("opened", OND_TYPE_AAF_PANEL, G_SIGNAL_RUN_LAST, 0, NULL,
                                         NULL, NULL, G_TYPE_NONE, 0);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-aaf-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, level_row);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, channels_spin);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, drums_row);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, result_row);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, play_button);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, result_toggle);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, tone_group);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, report_group);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, report_bin);
  gtk_widget_class_bind_template_callback (widget_class, option_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, update_audition);
  gtk_widget_class_install_action (widget_class, "aaf.play", NULL, play);
  gtk_widget_class_install_action (widget_class, "aaf.open", NULL, open_result);
}

static void
ond_aaf_panel_init (OndAafPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "aaf.open", FALSE);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "aaf.play", FALSE);
}

static void
add_tone_rows (OndAafPanel *self, const OndSong *song)
{
  gboolean has_drums = FALSE;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndChannel *header = ond_song_get_channel (song, id);
    GtkWidget *row;

    if (!header || ond_event_list_get_length (song->events[id][OND_LANE_NOTES]) == 0)
      continue;

    row = ond_tone_row_new (header, self->options.choices[id], &self->options.tones[id]);
    g_signal_connect_swapped (row, "changed", G_CALLBACK (option_changed_cb), self);
    adw_preferences_group_add (self->tone_group, row);
    self->tone_rows[id] = OND_TONE_ROW (row);
    has_drums |= ond_channel_get_drums (header) != NULL;
  }

  gtk_widget_set_visible (GTK_WIDGET (self->drums_row), has_drums);
}

GtkWidget *
ond_aaf_panel_new (OndEditor *editor, const OndAafOptions *options)
{
  OndAafPanel *self;

  g_return_val_if_fail (ond_editor_get_top_song (editor) != NULL, NULL);

  self = g_object_new (OND_TYPE_AAF_PANEL, NULL);
  self->options = *options;

  adw_combo_row_set_selected (self->level_row, options->level);
  adw_combo_row_set_selected (self->drums_row, options->drums);
  gtk_spin_button_set_value (self->channels_spin,
                             options->n_channels ? options->n_channels : OND_AAF_CARD_CHANNELS);
  add_tone_rows (self, ond_editor_get_top_song (editor));

  /* From here on, the controls report their changes. */
  self->editor = g_object_ref (editor);
  g_signal_connect_object (editor, "changed", G_CALLBACK (convert), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (ond_editor_get_player (editor), "notify::playing",
                           G_CALLBACK (update_play_button), self, G_CONNECT_SWAPPED);
  update_play_button (self);
  option_changed_cb (self);

  return GTK_WIDGET (self);
}

const OndAafOptions *
ond_aaf_panel_get_options (OndAafPanel *self)
{
  /* A number that was typed but not yet confirmed still counts. */
  gtk_spin_button_update (self->channels_spin);

  return &self->options;
}
