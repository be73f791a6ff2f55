#include "ui/dialogs/export/ond-aaf-panel.h"

#include "convert/aaf/ond-aaf-mix.h"
#include "convert/aaf/ond-aaf-published.h"
#include "ui/dialogs/export/ond-compare-bar.h"
#include "ui/dialogs/export/ond-tone-row.h"
#include "ui/widgets/ond-dialogs.h"
#include "workspace/ond-latest-job.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndAafPanel {
  OndExportPanel parent_instance;

  AdwComboRow *level_row;
  AdwActionRow *channels_row;
  GtkSpinButton *channels_spin;
  AdwComboRow *drums_row;
  GtkSwitch *player_switch;
  GtkWidget *published_row;
  GtkSwitch *published_switch;
  AdwPreferencesGroup *tone_group;
  GtkWidget *report_group;
  AdwBin *report_bin;
  OndToneRow *tone_rows[OND_N_TRACKS]; /* For the channels that have notes. */

  OndCompareBar *bar;
  OndDocument *document;
  OndAafOptions options;
  OndLatestJob *conversion; /* %NULL until the controls are filled in. */
};

/* A long song takes a while, so it is converted on another thread. */
typedef struct {
  OndSong *song;
  OndAafOptions options;
  OndCellTone tones[OND_N_TRACKS];
  gboolean is_converted[OND_N_TRACKS];
  OndReport *report;
  gboolean is_as_published;
  OndAafSong *result;
  OndAafSong *heard; /* %NULL unless it differs from the result. */
  GError *error;
} Job;

G_DEFINE_FINAL_TYPE (OndAafPanel, ond_aaf_panel, OND_TYPE_EXPORT_PANEL)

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
      gtk_widget_set_visible (GTK_WIDGET (self->tone_rows[id]), job->is_converted[id]);
      has_any |= job->is_converted[id];
    }
  }

  gtk_widget_set_visible (GTK_WIDGET (self->tone_group),
                          has_any && job->options.level != OND_AAF_LEVEL_NOTES);
}

static void
finish_job (gpointer owner, gpointer data)
{
  OndAafPanel *self = owner;
  const Job *job = data;
  g_autofree char *text = job->result ? describe (job->result) : NULL;

  ond_export_panel_set_summary (OND_EXPORT_PANEL (self), text, job->error);
  ond_compare_bar_set_result (self->bar, job->result, job->heard);
  adw_bin_set_child (self->report_bin, ond_report_list_new (job->report));
  gtk_widget_set_visible (self->report_group, ond_report_get_length (job->report) > 0);
  show_tones (self, job);
}

static void
run_job (gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  job->result = ond_song_to_aaf_song (job->song, &job->options, job->report, &job->error);
  ond_aaf_choose_tones (job->song, &job->options, job->tones);

  if (job->result && job->is_as_published)
    job->heard = ond_aaf_song_as_published (job->result);

  for (guint id = 0; id < OND_N_TRACKS; id++)
    job->is_converted[id] = ond_aaf_takes_channel (job->song, id, &job->options);
}

static void
free_job (gpointer data)
{
  Job *job = data;

  ond_song_unref (job->song);
  ond_report_free (job->report);
  g_clear_pointer (&job->result, ond_aaf_song_unref);
  g_clear_pointer (&job->heard, ond_aaf_song_unref);
  g_clear_error (&job->error);
  g_free (job);
}

static gpointer
prepare_job (gpointer owner)
{
  const OndAafPanel *self = owner;
  Job *job = g_new0 (Job, 1);

  job->song = ond_song_ref (ond_document_get_content (self->document)->song);
  job->options = self->options;
  job->is_as_published =
    self->options.level != OND_AAF_LEVEL_FULL && gtk_switch_get_active (self->published_switch);
  job->report = ond_report_new ();

  return job;
}

static void
show_level (OndAafPanel *self)
{
  static const char *const hints[OND_N_AAF_LEVELS] = {
    [OND_AAF_LEVEL_FULL] = N_ ("Waves, volumes and envelopes, for Ondine’s player"),
    [OND_AAF_LEVEL_VOLUME_WAVE] = N_ ("Waves and volumes, with no envelopes"),
    [OND_AAF_LEVEL_NOTES] = N_ ("Square waves at full volume, for any player"),
  };

  adw_action_row_set_subtitle (ADW_ACTION_ROW (self->level_row), _ (hints[self->options.level]));
  adw_action_row_set_subtitle (self->channels_row,
                               self->options.level == OND_AAF_LEVEL_NOTES
                                 ? _ ("The sound card has 8, but more than 2 clip at full volume")
                                 : _ ("The sound card has 8"));
  gtk_widget_set_visible (self->published_row, self->options.level != OND_AAF_LEVEL_FULL);
}

static void
option_changed_cb (OndAafPanel *self)
{
  if (!self->conversion)
    return;

  self->options.level = adw_combo_row_get_selected (self->level_row);
  self->options.n_channels = gtk_spin_button_get_value_as_int (self->channels_spin);
  self->options.drums = adw_combo_row_get_selected (self->drums_row);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    self->options.choices[id] =
      self->tone_rows[id] ? ond_tone_row_get_choices (self->tone_rows[id], &self->options.tones[id])
                          : 0;
  }

  show_level (self);
  ond_latest_job_request (self->conversion);
}

static guint
count_fitting_channels (OndAafLevel level)
{
  return level == OND_AAF_LEVEL_NOTES ? OND_AAF_FULL_VOLUME_CHANNELS : OND_AAF_CARD_CHANNELS;
}

/* Unless the user has chosen a channel limit, it follows the level. */
static void
level_changed_cb (OndAafPanel *self)
{
  const OndAafLevel level = adw_combo_row_get_selected (self->level_row);

  if (self->conversion && self->options.n_channels == count_fitting_channels (self->options.level))
    gtk_spin_button_set_value (self->channels_spin, count_fitting_channels (level));

  option_changed_cb (self);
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
  options->adds_aaf_player = gtk_switch_get_active (OND_AAF_PANEL (panel)->player_switch);
}

static void
ond_aaf_panel_dispose (GObject *object)
{
  OndAafPanel *self = OND_AAF_PANEL (object);

  g_clear_object (&self->bar);
  g_clear_object (&self->document);
  g_clear_pointer (&self->conversion, ond_latest_job_free);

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
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, channels_row);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, player_switch);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, published_row);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, published_switch);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, tone_group);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, report_group);
  gtk_widget_class_bind_template_child (widget_class, OndAafPanel, report_bin);
  gtk_widget_class_bind_template_callback (widget_class, option_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, level_changed_cb);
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
ond_aaf_panel_new (OndWorkspace *workspace,
                   OndOpenDocument *open,
                   const OndExportOptions *export_options)
{
  static const OndLatestJobFuncs funcs = { prepare_job, run_job, finish_job, free_job,
                                           .is_low_priority = TRUE };
  const OndAafOptions *options = &export_options->aaf;
  const OndSong *song = ond_document_get_content (open->document)->song;
  OndAafPanel *self;

  g_return_val_if_fail (song != NULL, NULL);

  self = g_object_new (OND_TYPE_AAF_PANEL, NULL);
  self->options = *options;
  self->bar = g_object_ref_sink (OND_COMPARE_BAR (ond_compare_bar_new (workspace, open)));

  adw_combo_row_set_selected (self->level_row, options->level);
  adw_combo_row_set_selected (self->drums_row, options->drums);
  gtk_spin_button_set_value (self->channels_spin,
                             options->n_channels ? options->n_channels : OND_AAF_CARD_CHANNELS);
  gtk_switch_set_active (self->player_switch, export_options->adds_aaf_player);
  add_tone_rows (self, song);

  self->document = g_object_ref (open->document);
  self->conversion = ond_latest_job_new (&funcs, self);
  ond_signal_watch (open->document, "changed", option_changed_cb, self);
  option_changed_cb (self);

  return GTK_WIDGET (self);
}
