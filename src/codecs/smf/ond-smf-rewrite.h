/* ond-smf-rewrite.h: takes a file apart into messages, and puts it together again after an edit.
 *
 * Whatever the edit leaves alone keeps its bytes, including running status and other chunks.
 */

#pragma once

#include "codecs/smf/ond-smf.h"

/* A message, and how the file spells it. A zeroed spelling is the plain one. */
typedef struct {
  OndSmfMessage message;
  gint64 order; /* Sorts the messages at one tick of a track. In the file it counts up from 0. */

  const guint8 *start; /* Its bytes and its delta time. Set this to %NULL if it is changed. */
  guint size;
  gint64 delta;
  guint8 omits_status;
  guint8 is_silent_note_on; /* It is a note-off, spelled as a note-on of velocity 0. */

  guint8 role; /* This and @index are for the caller's use. */
  guint index;
} OndSmfEntry;

/* Returns an array of OndSmfEntry in playing order. Every track has an end marker. */
GArray *ond_smf_dup_entries (const OndSmf *smf);
int ond_smf_compare_entries (gconstpointer a, gconstpointer b);
void ond_smf_sort_entries (GArray *entries);

/**
 * ond_smf_rewrite:
 * @size: the size of the file
 * @entries: sorted; they may add tracks after the file's own
 * @lost_wrapper: (out): whether the file had a wrapper whose lengths could not be updated
 */
GBytes *ond_smf_rewrite (const OndSmf *smf,
                         gsize size,
                         guint16 division,
                         const GArray *entries,
                         gboolean *lost_wrapper);
