#include "ui/dialogs/export/ond-aaf-panel.h"

#include "ui/dialogs/export/ond-compare-bar.h"
#include "ui/dialogs/export/ond-tone-row.h"
#include "ui/widgets/ond-dialogs.h"

#include <glib/gi18n.h>

struct _OndAafPanel {
  OndExportPanel parent_instance;

  AdwComboRow *level_row;
  GtkSpinButton *channels_spin;
  AdwComboRow *drums_row;
  AdwPreferencesGroup *tone_group;
  GtkWidget *report_group;
  AdwBin *report_bin;
  OndToneRow *tone_rows[OND_N_TRACKS]; /* For the channels that have notes. */

  OndCompareBar *bar;
  OndEditor *editor;
  OndAafOptions options;
  gboolean is_converting;
  gboolean is_stale; /* The options changed while it was converting. */
};

/* A long song takes a while, so it is converted on another thread. */
typedef struct {
  OndSong *song;
  OndAafOptions options;
  OndCellTone tones[OND_N_TRACKS];
  gboolean is_taken[OND_N_TRACKS];
  OndReport *report;
} Job;

G_DEFINE_FINAL_TYPE (OndAafPanel, ond_aaf_panel, OND_TYPE_EXPORT_PANEL)

static void convert (OndAafPanel *self);

static char *
describe (const OndAafSong *aaf_song)
{
  const OndAafSummary summary = ond_aaf_summarize (aaf_song);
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
  g_autoptr (OndAafSong) aaf_song = g_task_propagate_pointer (G_TASK (task), &error);
  g_autofree char *text = aaf_song ? describe (aaf_song) : NULL;

  self->is_converting = FALSE;

  if (!self->editor)
    return;

  if (self->is_stale) {
    convert (self);
    return;
  }

  ond_export_panel_set_outcome (OND_EXPORT_PANEL (self), text, error);
  ond_compare_bar_set_result (self->bar, aaf_song);
  adw_bin_set_child (self->report_bin, ond_report_list_new (job->report));
  gtk_widget_set_visible (self->report_group, ond_report_get_length (job->report) > 0);
  show_tones (self, job);
}

static void
run_job (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  GError *error = NULL;
  OndAafSong *aaf_song = ond_song_to_aaf_song (job->song, &job->options, job->report, &error);

  ond_aaf_choose_tones (job->song, &job->options, job->tones);

  for (guint id = 0; id < OND_N_TRACKS; id++)
    job->is_taken[id] = ond_aaf_takes_channel (job->song, id, &job->options);

  if (aaf_song)
    g_task_return_pointer (task, aaf_song, (GDestroyNotify) ond_aaf_song_unref);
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
}

static GtkWidget *
ond_aaf_panel_get_footer (OndExportPanel *panel)
{
  return GTK_WIDGET (OND_AAF_PANEL (panel)->bar);
}

static void
ond_aaf_panel_read_options (OndExportPanel *panel, OndExportOptions *options)
{
  options->aaf = OND_AAF_PANEL (panel)->options;
}

static void
ond_aaf_panel_dispose (GObject *object)
{
  OndAafPanel *self = OND_AAF_PANEL (object);

  g_clear_object (&self->bar);
  g_clear_object (&self->editor);

  G_OBJECT_CLASS (ond_aaf_panel_parent_class)->dispose (object);
}

static void
ond_aaf_panel_class_init (OndAafPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_aaf_panel_dispose;
  OND_EXPORT_PANEL_CLASS (klass)->read_options = ond_aaf_panel_read_options;
  OND_EXPORT_PANEL_CLASS (klass)->get_footer = ond_aaf_panel_get_footer;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-aaf-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, level_row);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, channels_spin);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, drums_row);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, tone_group);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, report_group);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, report_bin);
  gtk_widget_class_bind_template_callback (widget_class, option_changed_cb);
}

static void
ond_aaf_panel_init (OndAafPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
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
  self->bar = g_object_ref_sink (OND_COMPARE_BAR (ond_compare_bar_new (editor)));

  adw_combo_row_set_selected (self->level_row, options->level);
  adw_combo_row_set_selected (self->drums_row, options->drums);
  gtk_spin_button_set_value (self->channels_spin,
                             options->n_channels ? options->n_channels : OND_AAF_CARD_CHANNELS);
  add_tone_rows (self, ond_editor_get_top_song (editor));

  /* From here on, the controls report their changes. */
  self->editor = g_object_ref (editor);
  g_signal_connect_object (editor, "changed", G_CALLBACK (convert), self, G_CONNECT_SWAPPED);
  option_changed_cb (self);

  return GTK_WIDGET (self);
}
