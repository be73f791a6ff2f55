#include "ui/views/instrument/ond-note-plots.h"

#include "edit/instruments/ond-note-analysis.h"
#include "edit/quantities/ond-quantity.h"
#include "model/ond-key.h"
#include "ui/widgets/ond-module-plot-view.h"
#include "ui/widgets/ond-wave-view.h"
#include "workspace/ond-latest-job.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

#define QUIET_LEVEL 0.02f /* A plot is scaled up no further than for this peak. */

enum {
  N_CYCLES = 3,
  MIN_CYCLE_SAMPLES = 24,
  N_SCOPE_SAMPLES = 2048,
  N_SHOWN_SAMPLES = 768,
};

struct _OndNotePlots {
  GtkBox parent_instance;

  OndInstrumentController *controller;
  OndWaveView *waveform;
  GtkLabel *summary;
  OndWaveView *cycles;
  OndModulePlotView *spectrum;
  OndWaveView *scope;

  OndLatestJob *worker;
};

G_DEFINE_FINAL_TYPE (OndNotePlots, ond_note_plots, GTK_TYPE_BOX)

typedef struct {
  OndChannel *channel;
  OndTestNote note;
  OndNoteAnalysis *analysis;
  GError *error;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  ond_channel_unref (job->channel);
  g_clear_pointer (&job->analysis, ond_note_analysis_free);
  g_clear_error (&job->error);
  g_free (job);
}

static void
show_summary (OndNotePlots *self, const OndNoteAnalysis *analysis)
{
  const gboolean is_cut = ond_time_from_frame ((gint64) analysis->sound->n_frames,
                                               analysis->sound->rate) >= OND_MAX_SOUND_LENGTH;
  const OndQuantity levels = ond_quantity_for_unit (OND_UNIT_LEVEL, G_MAXUINT16, 0);
  g_autofree char *peak =
    ond_quantity_format (&levels, (gint) lroundf (MIN (analysis->peak, 1000) * G_MAXUINT16));
  g_autofree char *length =
    ond_format_ms (1000.0 * analysis->sound->n_frames / analysis->sound->rate);
  /* Translators: the length of the test note, and its peak level. */
  g_autofree char *text =
    g_strdup_printf (is_cut ? _ ("Over %s · peak %s") : _ ("%s · peak %s"), length, peak);

  gtk_label_set_text (self->summary, analysis->peak > 0 ? text : _ ("Silent"));

  if (analysis->peak > 1)
    gtk_widget_add_css_class (GTK_WIDGET (self->summary), "error");
}

static void
show_analysis (OndNotePlots *self, const OndNoteAnalysis *analysis, guint8 key)
{
  const OndSound *sound = analysis->sound;
  const guint n_wanted = (guint) (N_CYCLES * sound->rate / ond_key_to_hz (key));
  const guint n_shown = MIN (MAX (n_wanted, MIN_CYCLE_SAMPLES), sound->n_frames);
  const guint start = ond_scope_find_start (sound->samples, sound->n_frames, n_shown);

  ond_wave_view_set_samples (self->waveform, sound->samples, sound->n_frames);
  ond_wave_view_set_samples (self->cycles, n_shown > 0 ? sound->samples + start : NULL, n_shown);
  ond_module_plot_view_set_plot (self->spectrum, &analysis->spectrum);
  show_summary (self, analysis);
}

static void
show_nothing (OndNotePlots *self, const char *reason)
{
  ond_wave_view_set_samples (self->waveform, NULL, 0);
  ond_wave_view_set_samples (self->cycles, NULL, 0);
  ond_module_plot_view_set_plot (self->spectrum, &(OndModulePlot){ 0 });
  gtk_label_set_text (self->summary, reason);
}

static gpointer
prepare_job (gpointer owner)
{
  OndNotePlots *self = owner;
  OndInstrumentEditState *edit_state = ond_instrument_controller_get_edit_state (self->controller);
  Job *job;

  if (!edit_state) {
    show_nothing (self, _ ("Silent"));
    return NULL;
  }

  job = g_new0 (Job, 1);
  job->note = *ond_instrument_controller_get_note (self->controller);
  job->channel = ond_instrument_edit_state_apply_bypass (edit_state);

  if (!job->channel)
    job->channel = ond_channel_ref (ond_instrument_controller_get_channel (self->controller));

  return job;
}

static void
run_job (gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  job->analysis = ond_note_analysis_new (job->channel, &job->note, &job->error);
}

static void
finish_job (gpointer owner, gpointer data)
{
  OndNotePlots *self = owner;
  const Job *job = data;

  gtk_widget_remove_css_class (GTK_WIDGET (self->summary), "error");

  if (job->analysis)
    show_analysis (self, job->analysis, job->note.key);
  else
    show_nothing (self, job->error->message);
}

static void
render (OndNotePlots *self)
{
  ond_latest_job_request (self->worker);
}

static void
tick_cb (OndNotePlots *self, OndTimeline *timeline)
{
  OndPlayer *player = ond_timeline_get_player (timeline);
  float samples[N_SCOPE_SAMPLES];

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || !ond_player_get_sounding (player)) {
    ond_wave_view_set_samples (self->scope, NULL, 0);
    return;
  }

  ond_player_get_scope (player, samples, N_SCOPE_SAMPLES);
  ond_wave_view_set_samples (
    self->scope, samples + ond_scope_find_start (samples, N_SCOPE_SAMPLES, N_SHOWN_SAMPLES),
    N_SHOWN_SAMPLES);
}

static void
ond_note_plots_dispose (GObject *object)
{
  g_clear_pointer (&OND_NOTE_PLOTS (object)->worker, ond_latest_job_free);
  g_clear_object (&OND_NOTE_PLOTS (object)->controller);

  G_OBJECT_CLASS (ond_note_plots_parent_class)->dispose (object);
}

static void
ond_note_plots_class_init (OndNotePlotsClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = ond_note_plots_dispose;
}

/* Returns the caption's label, which is laid over a top corner of @plot. */
static GtkLabel *
add_plot (OndNotePlots *self, gpointer plot, const char *name, const char *caption)
{
  GtkWidget *overlay = g_object_new (GTK_TYPE_OVERLAY, "child", plot, NULL);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", caption, "halign", GTK_ALIGN_END,
                                   "visible", caption != NULL, "valign", GTK_ALIGN_START,
                                   "ellipsize", PANGO_ELLIPSIZE_END, "can-target", FALSE, NULL);

  gtk_widget_add_css_class (plot, name);
  gtk_widget_add_css_class (label, "plot-caption");
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), label);
  gtk_box_append (GTK_BOX (self), overlay);

  return GTK_LABEL (label);
}

static OndWaveView *
wave_view_new (const char *hint, float min_level)
{
  GtkWidget *view = ond_wave_view_new (hint);

  ond_wave_view_set_min_level (OND_WAVE_VIEW (view), min_level);
  gtk_widget_set_tooltip_text (view, hint);
  gtk_widget_set_hexpand (view, TRUE);
  gtk_widget_add_css_class (view, "plot");

  return OND_WAVE_VIEW (view);
}

static void
ond_note_plots_init (OndNotePlots *self)
{
  static const OndLatestJobFuncs funcs = { prepare_job, run_job, finish_job, job_free,
                                           .finishes_stale_jobs = TRUE };

  self->worker = ond_latest_job_new (&funcs, self);
  self->waveform = wave_view_new (_ ("The test note from start to end"), QUIET_LEVEL);
  self->cycles = wave_view_new (_ ("Three cycles of the test note at its loudest"), QUIET_LEVEL);
  self->spectrum =
    OND_MODULE_PLOT_VIEW (ond_module_plot_view_new (_ ("The spectrum of the test note")));
  self->scope = wave_view_new (_ ("What is playing now"), 0.25f);

  self->summary = add_plot (self, self->waveform, "waveform", "");
  add_plot (self, self->cycles, "cycles", NULL);
  add_plot (self, self->spectrum, "spectrum", _ ("Spectrum"));
  add_plot (self, self->scope, "scope", _ ("Live"));
  gtk_box_set_spacing (GTK_BOX (self), 6);
}

GtkWidget *
ond_note_plots_new (OndInstrumentController *controller, OndTimeline *timeline)
{
  OndNotePlots *self = g_object_new (OND_TYPE_NOTE_PLOTS, NULL);

  self->controller = g_object_ref (controller);
  ond_signal_watch (controller, "changed", render, self);
  ond_signal_watch (timeline, "tick", tick_cb, self);

  return GTK_WIDGET (self);
}
