/* ond-merge.h: the three-way merge that lets a save change only what was edited.
 *
 * A writer has one spelling for each value, and a file from elsewhere may have another. So a save
 * compares three versions of the file: the original, what the writer makes of the original's
 * content, and what it makes of the edited content. Where the last two agree, nothing was edited,
 * and the original's bytes are kept.
 */

#pragma once

#include <glib.h>

typedef enum {
  OND_MERGE_ORIGINAL,
  OND_MERGE_BEFORE,
  OND_MERGE_AFTER,
  OND_N_MERGE_VERSIONS,
} OndMergeVersion;

/* One part of a file, such as a header, a statement or an event. It is %NULL in the versions that
 * lack it. */
typedef struct {
  gconstpointer parts[OND_N_MERGE_VERSIONS];
} OndMergeMatch;

/**
 * ond_merge_match:
 * @versions: the parts of each version, in file order. An element is any structure whose first
 *   member is a guint64 key that identifies the part.
 *
 * Matches the nth part with some key in one version to the nth with that key in the others.
 * Repeats that only the original has count as removed if the edit removed their key altogether.
 *
 * Returns: an array of OndMergeMatch in the order of the merged file. That is the original's order,
 *   with each new part placed after all that precede it in the edited version.
 */
GArray *ond_merge_match (GArray *const versions[OND_N_MERGE_VERSIONS]);

static inline gboolean
ond_merge_match_is_removed (const OndMergeMatch *self)
{
  return self->parts[OND_MERGE_BEFORE] && !self->parts[OND_MERGE_AFTER];
}
