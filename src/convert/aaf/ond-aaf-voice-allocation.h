/* ond-aaf-voice-allocation.h: fits the notes of a song into columns that each play one at a time.
 */

#pragma once

#include "model/ond-limits.h"
#include "model/ond-report.h"

typedef struct {
  /* Milliseconds from the start of the song. Each is rounded on its own, so none drifts. */
  guint32 start;
  guint32 held_end; /* When the key is let go... */
  guint32 end;      /* ...and when the cell ends, which is @start if the note is dropped. */
  guint16 release_ms;
  guint8 instrument; /* A channel id. */
  guint8 key;
  guint8 volume;
  guint8 column;
  gboolean is_blip;
} OndAafNote;

/* @notes, here and below, are in order of their start. Shortens or drops some,
 * until no more than @limit sound at once. */
void ond_aaf_limit_polyphony (GArray *notes, guint limit, OndReport *report);

/* Gives each of the thinned notes a column, and returns how many that takes. */
guint ond_aaf_assign_columns (GArray *notes, guint limit);
