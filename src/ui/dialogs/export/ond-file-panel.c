#include "ui/dialogs/export/ond-file-panel.h"

#include "convert/midi/export/ond-midi-drum-channel.h"
#include "game/ond-game.h"
#include "ui/widgets/ond-dialogs.h"
#include "workspace/ond-latest-job.h"
#include "workspace/ond-settings.h"

#include <glib/gi18n.h>

struct _OndFilePanel {
  OndExportPanel parent_instance;

  GtkWidget *options_group;
  AdwComboRow *revision_row;
  GtkStringList *revision_list;
  GtkSwitch *names_switch;
  GtkWidget *aaf_group;
  GtkSwitch *player_switch;
  GtkWidget *renumber_row;
  GtkSwitch *renumber_switch;
  GtkWidget *report_group;
  AdwBin *report_bin;

  OndDocument *document; /* Set once the controls are filled in. */
  OndExportOptions options;
  OndLatestJob *dry_run; /* An export without a file, for its size and its report. */
};

typedef struct {
  OndExportJob *export;
  GError *error;
} Job;

G_DEFINE_FINAL_TYPE (OndFilePanel, ond_file_panel, OND_TYPE_EXPORT_PANEL)

static gpointer
prepare_job (gpointer owner)
{
  const OndFilePanel *self = owner;

  return g_memdup2 (
    &(Job){ ond_export_job_new (ond_document_get_content (self->document),
                                ond_document_get_original (self->document), &self->options, NULL) },
    sizeof (Job));
}

static void
run_job (gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  ond_export_job_run (job->export, cancellable, &job->error);
}

static void
finish_job (gpointer owner, gpointer data)
{
  OndFilePanel *self = owner;
  const Job *job = data;
  const OndReport *report = ond_export_job_get_report (job->export);
  g_autofree char *size = g_format_size (ond_export_job_get_size (job->export));
  /* Translators: %s is a size such as “8.6 kB”. */
  g_autofree char *text = g_strdup_printf (_ ("The file will take %s."), size);

  ond_export_panel_set_summary (OND_EXPORT_PANEL (self), text, job->error);
  adw_bin_set_child (self->report_bin, ond_report_list_new (report));
  gtk_widget_set_visible (self->report_group, !job->error && ond_report_get_length (report) > 0);
}

static void
free_job (gpointer data)
{
  g_autofree Job *job = data;

  g_object_unref (job->export);
  g_clear_error (&job->error);
}

static void
changed_cb (OndFilePanel *self)
{
  const OndSong *song;
  OndRevision revision;

  if (!self->document)
    return;

  /* The song's own revision is stored as 0, so that a repeated export follows a later conversion.
   */
  revision = OND_REVISION_1 + adw_combo_row_get_selected (self->revision_row);
  song = ond_document_get_content (self->document)->song;
  self->options.revision = song && song->revision == revision ? 0 : revision;
  self->options.write.strip = !gtk_switch_get_active (self->names_switch);
  self->options.write.renumbers = gtk_switch_get_active (self->renumber_switch);
  gtk_widget_set_sensitive (self->renumber_row, !self->options.write.strip);

  ond_latest_job_request (self->dry_run);
}

static void
ond_file_panel_read_options (OndExportPanel *panel, OndExportOptions *options)
{
  options->revision = OND_FILE_PANEL (panel)->options.revision;
  options->write = OND_FILE_PANEL (panel)->options.write;
  options->adds_aaf_player = gtk_switch_get_active (OND_FILE_PANEL (panel)->player_switch);
}

static void
ond_file_panel_dispose (GObject *object)
{
  OndFilePanel *self = OND_FILE_PANEL (object);

  g_clear_object (&self->document);
  g_clear_pointer (&self->dry_run, ond_latest_job_free);

  G_OBJECT_CLASS (ond_file_panel_parent_class)->dispose (object);
}

static void
ond_file_panel_class_init (OndFilePanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_file_panel_dispose;
  OND_EXPORT_PANEL_CLASS (klass)->read_options = ond_file_panel_read_options;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-file-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, OndFilePanel, options_group);
  gtk_widget_class_bind_template_child (widget_class, OndFilePanel, revision_row);
  gtk_widget_class_bind_template_child (widget_class, OndFilePanel, revision_list);
  gtk_widget_class_bind_template_child (widget_class, OndFilePanel, names_switch);
  gtk_widget_class_bind_template_child (widget_class, OndFilePanel, aaf_group);
  gtk_widget_class_bind_template_child (widget_class, OndFilePanel, player_switch);
  gtk_widget_class_bind_template_child (widget_class, OndFilePanel, renumber_row);
  gtk_widget_class_bind_template_child (widget_class, OndFilePanel, renumber_switch);
  gtk_widget_class_bind_template_child (widget_class, OndFilePanel, report_group);
  gtk_widget_class_bind_template_child (widget_class, OndFilePanel, report_bin);
  gtk_widget_class_bind_template_callback (widget_class, changed_cb);
}

static void
ond_file_panel_init (OndFilePanel *self)
{
  static const OndLatestJobFuncs funcs = { prepare_job, run_job, finish_job, free_job,
                                           .is_low_priority = TRUE };

  self->dry_run = ond_latest_job_new (&funcs, self);
  gtk_widget_init_template (GTK_WIDGET (self));

  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++)
    gtk_string_list_append (self->revision_list, ond_revision_get_label (revision));
}

/* A song that was read from MIDI is written back with its own numbers. In a game, the code may use
 * them, so they are kept unless the user says otherwise. */
static void
show_renumbering (OndFilePanel *self, OndDocument *document)
{
  const OndSong *song = ond_document_get_content (document)->song;
  const OndOriginal *original = ond_document_get_original (document);
  GFile *file = ond_document_get_file (document);
  g_autoptr (GFile) game = file ? ond_file_find_data_folder (file, NULL) : NULL;
  g_autoptr (OndSong) renumbered = song ? ond_midi_renumber_for_drums (song, NULL) : NULL;
  const gboolean applies = self->options.format == &ond_format_midi && renumbered != song &&
                           !(original && original->format == &ond_format_midi);

  gtk_widget_set_visible (self->renumber_row, applies);
  gtk_switch_set_active (self->renumber_switch, applies && !game);
}

GtkWidget *
ond_file_panel_new (OndDocument *document, const OndExportOptions *options)
{
  OndFilePanel *self = g_object_new (OND_TYPE_FILE_PANEL, NULL);
  const OndContent *content = ond_document_get_content (document);
  const OndRevision own = content->song ? content->song->revision : ond_settings_get_revision ();

  self->options = *options;
  adw_combo_row_set_selected (self->revision_row,
                              (options->revision ? options->revision : own) - OND_REVISION_1);
  gtk_switch_set_active (self->names_switch, !options->write.strip);
  show_renumbering (self, document);
  gtk_widget_set_visible (self->options_group, !options->format->holds_aaf);
  gtk_switch_set_active (self->player_switch, options->adds_aaf_player);
  gtk_widget_set_visible (self->aaf_group, options->format->holds_aaf);

  self->document = g_object_ref (document);
  changed_cb (self);

  return GTK_WIDGET (self);
}
