/* ond-text-merge.h: carries an edit over to the text that the song was read from.
 *
 * The versions are those that ond-merge.h describes. The writer's two have the style
 * %OND_TEXT_MARK_DEFAULTS.
 */

#pragma once

#include "codecs/eau-text/ond-text-output.h"
#include "codecs/ond-merge.h"
#include "model/ond-module-type.h"

typedef struct {
  OndRevision revision;
  gboolean replaces_events; /* Write every event of an edited block afresh. */
} OndTextMergeOptions;

/* The three versions of one block. */
typedef struct {
  const OndTextMergeOptions *options;
  OndTextOutput out;
  OndOutline versions[OND_N_MERGE_VERSIONS];
} OndBlockMerge;

/* Writes the own text of the block @original. @before may be %NULL. */
void ond_text_merge_block (const OndTextMergeOptions *options,
                           const OndTextOutput *out,
                           const OndStatement *original,
                           const OndStatement *before,
                           const OndStatement *after);

/* Writes a statement of the block without its lead. It is unchanged if @after is %NULL. */
void ond_block_merge_put (OndBlockMerge *self,
                          const OndStatement *original,
                          const OndStatement *before,
                          const OndStatement *after);

/* Matches the statements of the versions by their keys. See ond_merge_match(). */
GArray *ond_block_merge_match (const OndBlockMerge *self);

/* Writes the statements of an `events` block. */
void ond_block_merge_events (OndBlockMerge *block);
