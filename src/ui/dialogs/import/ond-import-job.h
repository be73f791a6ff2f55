/* ond-import-job.h: the slow parts of an import, done off the main thread. */

#pragma once

#include "convert/midi/ond-midi-import.h"
#include "convert/ond-original.h"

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

/* What to build. It borrows what it points to. */
typedef struct {
  const OndMidiImport *import;
  OndMidiImportOptions plan;
  const OndSong *target; /* The song to add to, or %NULL. */
  gboolean follows_tempo;
  gint solo_part; /* A part to build as a song of its own as well, or %OND_IMPORT_NO_PART. */
} OndImportRequest;

/* One build of the song. Running it fills in the members after @request. */
typedef struct {
  OndImportRequest request;
  OndSong *imported; /* The import as a song of its own. */
  OndSong *song;     /* That, or the target with the import added. %NULL if there is an error. */
  OndSong *solo;     /* %NULL if none was requested. */
  gsize size;        /* Of @imported as an EAU file, or 0 if it cannot be one. */
  OndReport *report;
  /* Only for a new song: the file, and what of it only a save as MIDI keeps. */
  OndOriginal *original;
  OndReport *unused;
  GError *error;
} OndImportJob;

OND_DECLARE_VALUE (OndImportJob, ond_import_job)

/* Takes its own references and copies of what @request points to. The plan must have choices. */
OndImportJob *ond_import_job_new (const OndImportRequest *request);
/* [any thread] Fits OndLatestJobFuncs. @job is an OndImportJob. */
void ond_import_job_run (gpointer job, GCancellable *cancellable);
