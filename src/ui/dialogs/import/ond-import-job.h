/* ond-import-job.h: the slow parts of an import, done off the main thread. */

#pragma once

#include "convert/midi/ond-midi-import.h"

#include <gio/gio.h>

void ond_import_load_async (GFile *file,
                            GCancellable *cancellable,
                            GAsyncReadyCallback callback,
                            gpointer data);
OndMidiImport *ond_import_load_finish (GAsyncResult *result, GError **error);

void ond_import_load_bank_async (GFile *file,
                                 GCancellable *cancellable,
                                 GAsyncReadyCallback callback,
                                 gpointer data);
/* The result's source object is the file. */
OndSong *ond_import_load_bank_finish (GAsyncResult *result, GError **error);

enum {
  OND_IMPORT_NO_PART = -1
};

/* The job takes its own references and copies. */
typedef struct {
  const OndMidiImport *import;
  OndMidiImportOptions plan; /* With choices. */
  const OndSong *target;     /* The song to add to, or %NULL. */
  gboolean follows_tempo;
  gint solo_part; /* One to make a song of by itself too, or %OND_IMPORT_NO_PART. */
} OndImportOrder;

typedef struct {
  OndSong *alone; /* The import as a song of its own. */
  OndSong *song;  /* That, or the target with the import added. %NULL if there is an error. */
  OndSong *solo;  /* %NULL if none was ordered. */
  OndReport *report;
  GError *error;
} OndImportOutcome;

void ond_import_outcome_free (OndImportOutcome *self);

void ond_import_build_async (const OndImportOrder *order,
                             GCancellable *cancellable,
                             GAsyncReadyCallback callback,
                             gpointer data);
/* %NULL if it was cancelled. */
OndImportOutcome *ond_import_build_finish (GAsyncResult *result);
