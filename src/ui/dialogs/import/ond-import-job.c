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
count_parts (const OndImportOrder *order)
{
  return ond_midi_import_get_parts (order->import)->len;
}

static OndImportOrder *
copy_order (const OndImportOrder *order)
{
  OndImportOrder *copy = g_memdup2 (order, sizeof *order);

  ond_midi_import_ref (order->import);
  copy->plan.choices =
    g_memdup2 (order->plan.choices, count_parts (order) * sizeof (OndMidiChoice));
  copy->plan.bank = order->plan.bank ? ond_song_ref (order->plan.bank) : NULL;
  copy->target = order->target ? ond_song_ref (order->target) : NULL;

  for (guint i = 0; i < count_parts (order); i++) {
    if (order->plan.choices[i].instrument)
      ond_channel_ref (order->plan.choices[i].instrument);
  }

  return copy;
}

static void
free_order (gpointer data)
{
  g_autofree OndImportOrder *order = data;

  for (guint i = 0; i < count_parts (order); i++)
    g_clear_pointer ((OndChannel **) &order->plan.choices[i].instrument, ond_channel_unref);

  ond_midi_import_unref ((OndMidiImport *) order->import);
  g_free ((OndMidiChoice *) order->plan.choices);
  g_clear_pointer ((OndSong **) &order->plan.bank, ond_song_unref);
  g_clear_pointer ((OndSong **) &order->target, ond_song_unref);
}

void
ond_import_outcome_free (OndImportOutcome *self)
{
  g_clear_pointer (&self->alone, ond_song_unref);
  g_clear_pointer (&self->song, ond_song_unref);
  g_clear_pointer (&self->solo, ond_song_unref);
  g_clear_error (&self->error);
  ond_report_free (self->report);
  g_free (self);
}

static OndSong *
build_solo (const OndImportOrder *order)
{
  g_autofree OndMidiChoice *choices = g_new (OndMidiChoice, count_parts (order));
  OndMidiImportOptions plan = order->plan;

  for (guint i = 0; i < count_parts (order); i++)
    choices[i] = (OndMidiChoice){ (gint) i != order->solo_part, plan.choices[i].instrument };

  plan.choices = choices;
  plan.is_addition = TRUE;

  return build_normalized (order->import, &plan, NULL, NULL);
}

static void
build_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const OndImportOrder *order = data;
  OndImportOutcome *outcome = g_new0 (OndImportOutcome, 1);

  outcome->report = ond_report_new ();
  outcome->alone = build_normalized (order->import, &order->plan, outcome->report, &outcome->error);

  if (outcome->alone && order->target)
    outcome->song = ond_midi_append (order->target, outcome->alone, order->follows_tempo,
                                     outcome->report, &outcome->error);
  else if (outcome->alone)
    outcome->song = ond_song_ref (outcome->alone);

  if (order->solo_part != OND_IMPORT_NO_PART)
    outcome->solo = build_solo (order);

  g_task_return_pointer (task, outcome, (GDestroyNotify) ond_import_outcome_free);
}

void
ond_import_build_async (const OndImportOrder *order,
                        GCancellable *cancellable,
                        GAsyncReadyCallback callback,
                        gpointer data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, data);

  g_task_set_task_data (task, copy_order (order), free_order);
  g_task_run_in_thread (task, build_thread);
}

OndImportOutcome *
ond_import_build_finish (GAsyncResult *result)
{
  return g_task_propagate_pointer (G_TASK (result), NULL);
}
