#include "ui/dialogs/import/ond-import-job.h"

#include "convert/midi/ond-midi-append.h"
#include "convert/midi/ond-midi-normalize.h"
#include "convert/ond-format.h"
#include "runtime/ond-file.h"

#include <glib/gi18n.h>

static void
return_value (GTask *task, gpointer value, GDestroyNotify destroy, GError *error)
{
  if (value)
    g_task_return_pointer (task, value, destroy);
  else
    g_task_return_error (task, error);
}

static void
load_thread (GTask *task, gpointer file, gpointer data, GCancellable *cancellable)
{
  GError *error = NULL;
  g_autoptr (GBytes) bytes = ond_file_load_bytes (file, cancellable, &error);
  g_autofree char *name = ond_file_dup_name (file);
  OndMidiImport *import = bytes ? ond_midi_import_new (bytes, &error) : NULL;

  if (bytes && !import)
    g_prefix_error (&error, "%s: ", name);

  return_value (task, import, (GDestroyNotify) ond_midi_import_unref, error);
}

void
ond_import_load_async (GFile *file,
                       GCancellable *cancellable,
                       GAsyncReadyCallback callback,
                       gpointer data)
{
  g_autoptr (GTask) task = g_task_new (file, cancellable, callback, data);

  g_task_run_in_thread (task, load_thread);
}

OndMidiImport *
ond_import_load_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

static void
load_bank_thread (GTask *task, gpointer file, gpointer data, GCancellable *cancellable)
{
  GError *error = NULL;
  g_autoptr (OndContent) content = ond_file_load (file, NULL, NULL, NULL, &error);
  g_autofree char *name = ond_file_dup_name (file);
  const gboolean is_bank = content && content->song && content->song->channels->len > 0;

  if (content && !is_bank)
    g_set_error (&error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
                 _ ("%s: this file holds no instruments"), name);

  return_value (task, is_bank ? ond_song_ref (content->song) : NULL,
                (GDestroyNotify) ond_song_unref, error);
}

void
ond_import_load_bank_async (GFile *file,
                            GCancellable *cancellable,
                            GAsyncReadyCallback callback,
                            gpointer data)
{
  g_autoptr (GTask) task = g_task_new (file, cancellable, callback, data);

  g_task_run_in_thread (task, load_bank_thread);
}

OndSong *
ond_import_load_bank_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

static OndSong *
build_normalized (const OndMidiImport *import,
                  const OndMidiImportOptions *options,
                  OndReport *report,
                  GError **error)
{
  OndMidiLevels levels;
  OndSong *song = ond_midi_import_build (import, options, &levels, report, error);

  if (song)
    ond_midi_normalize (song, &levels);

  return song;
}

static guint
count_parts (const OndImportRequest *request)
{
  return ond_midi_import_get_parts (request->import)->len;
}

OndImportJob *
ond_import_job_new (const OndImportRequest *request)
{
  OndImportJob *self = g_atomic_rc_box_new0 (OndImportJob);
  OndImportRequest *copy = &self->request;

  self->report = ond_report_new ();
  *copy = *request;

  ond_midi_import_ref (request->import);
  copy->plan.choices =
    g_memdup2 (request->plan.choices, count_parts (request) * sizeof (OndMidiChoice));
  copy->plan.bank = request->plan.bank ? ond_song_ref (request->plan.bank) : NULL;
  copy->target = request->target ? ond_song_ref (request->target) : NULL;

  for (guint i = 0; i < count_parts (request); i++) {
    if (request->plan.choices[i].instrument)
      ond_channel_ref (request->plan.choices[i].instrument);
  }

  return self;
}

static void
clear_job (gpointer data)
{
  OndImportJob *self = data;
  OndImportRequest *request = &self->request;

  for (guint i = 0; i < count_parts (request); i++)
    g_clear_pointer ((OndChannel **) &request->plan.choices[i].instrument, ond_channel_unref);

  ond_midi_import_unref ((OndMidiImport *) request->import);
  g_free ((OndMidiChoice *) request->plan.choices);
  g_clear_pointer ((OndSong **) &request->plan.bank, ond_song_unref);
  g_clear_pointer ((OndSong **) &request->target, ond_song_unref);
  g_clear_pointer (&self->imported, ond_song_unref);
  g_clear_pointer (&self->song, ond_song_unref);
  g_clear_pointer (&self->solo, ond_song_unref);
  g_clear_error (&self->error);
  g_clear_pointer (&self->original, ond_original_unref);
  g_clear_pointer (&self->unused, ond_report_free);
  ond_report_free (self->report);
}

OND_DEFINE_VALUE (OndImportJob, ond_import_job, clear_job)

static OndSong *
build_solo (const OndImportRequest *request)
{
  g_autofree OndMidiChoice *choices = g_new (OndMidiChoice, count_parts (request));
  OndMidiImportOptions plan = request->plan;

  for (guint i = 0; i < count_parts (request); i++)
    choices[i] = (OndMidiChoice){ (gint) i != request->solo_part, plan.choices[i].instrument };

  plan.choices = choices;
  plan.is_addition = TRUE;

  return build_normalized (request->import, &plan, NULL, NULL);
}

/* Makes the imported file the original of the new song. */
static void
keep_original (OndImportJob *self)
{
  const OndMidiImport *import = self->request.import;
  const OndSong *unchanged = ond_midi_import_get_egg_song (import, self->song->revision);
  g_autoptr (OndContent) content = ond_content_new_for_song (unchanged ? unchanged : self->song);
  g_autoptr (OndReport) whole = self->report;

  self->original = ond_original_new (&ond_format_midi, ond_midi_import_get_bytes (import), content);
  self->unused = ond_report_filter (whole, OND_REPORT_UNUSED, OND_REPORT_UNUSED);
  self->report = ond_report_dup_warnings (whole);
}

void
ond_import_job_run (gpointer job, GCancellable *cancellable)
{
  OndImportJob *self = job;
  const OndImportRequest *request = &self->request;

  self->imported = build_normalized (request->import, &request->plan, self->report, &self->error);

  if (self->imported) {
    g_autoptr (GBytes) bytes = ond_eau_write (self->imported, NULL, NULL, NULL);

    self->size = bytes ? g_bytes_get_size (bytes) : 0;
  }

  if (self->imported && request->target)
    self->song = ond_midi_append (request->target, self->imported, request->follows_tempo,
                                  self->report, &self->error);
  else if (self->imported)
    self->song = ond_song_ref (self->imported);

  if (self->song && !request->target) {
    keep_original (self);
  } else {
    g_autoptr (OndReport) whole = self->report;

    self->report = ond_format_filter_reading (&ond_format_midi, NULL, NULL, whole);
  }

  if (request->solo_part != OND_IMPORT_NO_PART)
    self->solo = build_solo (request);
}
