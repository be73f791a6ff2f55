/* ond-comparison.h: the two sides of an A/B comparison, of a whole sound or of one instrument.
 *
 * The song being edited is always the active side, and the other side is kept here.
 */

#pragma once

#include "model/ond-song.h"

enum {
  OND_WHOLE_SOUND = -1 /* In place of a channel id. */
};

typedef enum {
  OND_SIDE_A,
  OND_SIDE_B,
} OndSide;

typedef struct _OndComparison OndComparison;

/* Compares the header of @channel, which each song that is passed must have, or %OND_WHOLE_SOUND.
 */
OndComparison *ond_comparison_new (const OndSong *song, gint channel);
void ond_comparison_free (OndComparison *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndComparison, ond_comparison_free)

/* Call this with the song after any edit, undo or redo. Undoing a switch switches back. */
void ond_comparison_update (OndComparison *self, const OndSong *song);

OndSide ond_comparison_get_side (const OndComparison *self);

/* Until it is set, or the first switch, the other side is the same as the active one. */
gboolean ond_comparison_has_other (const OndComparison *self);
void ond_comparison_set_other (OndComparison *self, const OndSong *song);

/* Whether @song sounds like the active side, in the part that is compared. */
gboolean ond_comparison_matches (const OndComparison *self, const OndSong *song);

/* Makes the other side active. Returns the song to commit, or %NULL if the sides are the same. */
OndSong *ond_comparison_switch (OndComparison *self);
