#include "ui/dialogs/export/ond-export-run.h"

#include "runtime/ond-file.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  /* Most exports finish within this time, and show no progress. */
  PROGRESS_DELAY_MS = 300,
  PROGRESS_INTERVAL_MS = 100,
  MAX_NAME_LENGTH = 28,
};

typedef struct {
  GtkWindow *window; /* This and @bar are weak pointers. */
  GtkProgressBar *bar;
  GApplication *application;
  GFile *file;
  char *name;
  gboolean clips;
  gboolean has_stems;
  OndExportJob *job;
  GCancellable *cancellable;
  AdwToast *toast; /* The progress toast, while it is shown. */
  guint timer_id;
} ExportRun;

static GList *runs;

static void
forget_toast (ExportRun *self)
{
  g_signal_handlers_disconnect_by_data (self->toast, self);
  g_clear_object (&self->toast);
}

static void
export_run_free (ExportRun *self)
{
  g_autoptr (AdwToast) toast = self->toast ? g_object_ref (self->toast) : NULL;

  runs = g_list_remove (runs, self);
  g_clear_handle_id (&self->timer_id, g_source_remove);

  if (toast)
    forget_toast (self);

  if (toast && self->window)
    adw_toast_dismiss (toast);

  if (self->application) {
    g_application_release (self->application);
    g_object_unref (self->application);
  }

  g_clear_weak_pointer (&self->window);
  g_clear_weak_pointer (&self->bar);
  g_object_unref (self->file);
  g_object_unref (self->job);
  g_object_unref (self->cancellable);
  g_free (self->name);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ExportRun, export_run_free)

static gboolean
update_progress_cb (gpointer data)
{
  const ExportRun *self = data;

  if (self->bar)
    gtk_progress_bar_set_fraction (self->bar, ond_export_job_get_progress (self->job));

  return G_SOURCE_CONTINUE;
}

static GtkWidget *
create_progress (ExportRun *self)
{
  g_autofree char *text = g_strdup_printf (_ ("Exporting “%s”"), self->name);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *label = gtk_label_new (text);
  GtkWidget *bar = gtk_progress_bar_new ();

  gtk_widget_add_css_class (label, "heading");
  gtk_widget_set_valign (bar, GTK_ALIGN_CENTER);
  ond_widget_set_label (bar, text);
  gtk_box_append (GTK_BOX (box), label);
  gtk_box_append (GTK_BOX (box), bar);
  g_set_weak_pointer (&self->bar, GTK_PROGRESS_BAR (bar));

  return box;
}

static void
show_progress_cb (gpointer data)
{
  ExportRun *self = data;

  self->timer_id = 0;

  if (!self->window)
    return;

  self->toast = adw_toast_new ("");
  adw_toast_set_custom_title (self->toast, create_progress (self));
  adw_toast_set_timeout (self->toast, 0);
  adw_toast_set_button_label (self->toast, _ ("Cancel"));
  ond_signal_watch (self->toast, "button-clicked", g_cancellable_cancel, self->cancellable);
  g_signal_connect_swapped (self->toast, "dismissed", G_CALLBACK (forget_toast), self);
  ond_toast_show (GTK_WIDGET (self->window), g_object_ref (self->toast));

  self->timer_id = g_timeout_add (PROGRESS_INTERVAL_MS, update_progress_cb, self);
}

static char *
describe_audio (const ExportRun *self, const OndAudioResult *audio, OndReport *report)
{
  g_autofree char *length = ond_time_format (audio->length);
  g_autofree char *peak = ond_level_format (audio->peak.level);
  g_autofree char *what =
    self->has_stems
      ? g_strdup_printf (ngettext ("Exported %u stem", "Exported %u stems", audio->n_files),
                         audio->n_files)
      : g_strdup_printf (_ ("Exported “%s”"), self->name);
  const gulong n_clipped = self->clips ? audio->peak.n_over : 0;

  if (n_clipped == 0)
    /* Translators: what was exported, its length, and its level in decibels. */
    return g_strdup_printf (_ ("%s · %s · peak %s"), what, length, peak);

  ond_report_add (report, OND_REPORT_APPROXIMATED, 1,
                  ngettext ("%lu sample is clipped. To avoid that, normalize or lower the trims.",
                            "%lu samples are clipped. To avoid that, normalize or lower the trims.",
                            n_clipped),
                  n_clipped);

  return g_strdup_printf (_ ("%s · %s · clipped, peak %s"), what, length, peak);
}

static void
show_result (const ExportRun *self)
{
  const OndAudioResult *audio = ond_export_job_get_audio (self->job);
  g_autofree char *size = g_format_size (ond_export_job_get_size (self->job));
  g_autoptr (OndReport) report = ond_report_new ();
  g_autofree char *text = audio ? describe_audio (self, audio, report)
                                : g_strdup_printf (_ ("Exported “%s” · %s"), self->name, size);

  ond_report_merge (report, ond_export_job_get_report (self->job));
  ond_toast_show_report (GTK_WIDGET (self->window), text, report);
}

/* The export's window may have been closed meanwhile. */
static void
show_failure (const ExportRun *self, const GError *error)
{
  GtkWindow *window = self->window;

  if (!window && self->application)
    window = gtk_application_get_active_window (GTK_APPLICATION (self->application));

  if (window)
    ond_dialog_show_error (GTK_WIDGET (window), _ ("Could Not Export"), error);
  else if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    g_printerr ("%s: %s\n", g_get_prgname (), error->message);
}

static void
finished_cb (GObject *job, GAsyncResult *result, gpointer data)
{
  g_autoptr (ExportRun) self = data;
  g_autoptr (GError) error = NULL;

  if (!ond_export_job_run_finish (self->job, result, &error))
    show_failure (self, error);
  else if (self->window)
    show_result (self);
}

static char *
dup_short_name (GFile *file)
{
  g_autofree char *name = ond_file_dup_basename (file);
  const glong length = g_utf8_strlen (name, -1);

  if (length <= MAX_NAME_LENGTH)
    return g_steal_pointer (&name);

  return g_strconcat ("…", g_utf8_offset_to_pointer (name, length - MAX_NAME_LENGTH), NULL);
}

void
ond_export_run (GtkWindow *window,
                OndDocument *document,
                const OndExportOptions *options,
                GFile *file)
{
  ExportRun *self = g_new0 (ExportRun, 1);

  /* An older export to the same file might otherwise finish last. */
  for (const GList *link = runs; link; link = link->next) {
    const ExportRun *older = link->data;

    if (g_file_equal (older->file, file))
      g_cancellable_cancel (older->cancellable);
  }

  runs = g_list_prepend (runs, self);
  g_set_weak_pointer (&self->window, window);

  if (g_set_object (&self->application, G_APPLICATION (gtk_window_get_application (window))))
    g_application_hold (self->application);

  self->file = g_object_ref (file);
  self->name = dup_short_name (file);
  self->clips = ond_encoding_clips (&options->audio.encoding);
  self->has_stems = options->audio.stems;
  self->cancellable = g_cancellable_new ();
  self->job = ond_export_job_new (ond_document_get_content (document),
                                  ond_document_get_original (document), options, file);
  self->timer_id = g_timeout_add_once (PROGRESS_DELAY_MS, show_progress_cb, self);
  ond_export_job_run_async (self->job, self->cancellable, finished_cb, self);
}
