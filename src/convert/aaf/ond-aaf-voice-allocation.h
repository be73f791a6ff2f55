/* ond-aaf-voice-allocation.h: fits the notes of a song into AAF's monophonic columns. */

#pragma once

#include "model/ond-limits.h"
#include "model/ond-report.h"

typedef struct {
  /* Milliseconds from the start of the song. Each is rounded on its own, so none drifts. */
  guint32 start;
  guint32 held_end; /* When the key is released. */
  guint32 end;      /* When the cell ends. It equals @start if the note is dropped. */
  guint16 release_ms;
  guint8 instrument; /* A channel id. */
  guint8 key;
  guint8 volume;
  guint8 column;
  gboolean is_blip;
} OndAafNote;

/* Shortens or drops notes until at most @limit sound at once. @notes are sorted by start. */
void ond_aaf_limit_polyphony (GArray *notes, guint limit, OndReport *report);

/* Gives a column to each note that ond_aaf_limit_polyphony() left. Returns the column count. */
guint ond_aaf_assign_columns (GArray *notes, guint limit);
