/* ond-loudness-matcher.h: the state of Match Loudness for some items of a game. Main thread only.
 *
 * It measures the items in the background, suggests a target, and renders each result to measure
 * that too. No item changes until ond_loudness_matcher_apply().
 *
 * Signal "changed": the target, the results or what is playing is different.
 */

#pragma once

#include "game/ond-loudness-match.h"
#include "workspace/ond-game-model.h"

#define OND_MIN_TARGET_LUFS (-70.0)
#define OND_MAX_TARGET_LUFS 0.0

#define OND_TYPE_LOUDNESS_MATCHER (ond_loudness_matcher_get_type ())

G_DECLARE_FINAL_TYPE (OndLoudnessMatcher, ond_loudness_matcher, OND, LOUDNESS_MATCHER, GObject)

typedef struct {
  OndSong *song; /* %NULL until @before is known, or if the item cannot be read or played. */
  char *error_message;
  OndMeasurement before;
  OndLoudnessMatch match; /* Is out of date while the matcher is busy. */
} OndLoudnessResult;

/* @items holds at least one OndItemModel. The functions below take an index into it. */
OndLoudnessMatcher *ond_loudness_matcher_new (OndGameModel *game, const GPtrArray *items);

gboolean ond_loudness_matcher_is_busy (OndLoudnessMatcher *self);
/* In LUFS. It is NAN until one is set or suggested, and none is suggested for silence. */
double ond_loudness_matcher_get_target (OndLoudnessMatcher *self);
void ond_loudness_matcher_set_target (OndLoudnessMatcher *self, double lufs);
const OndLoudnessResult *ond_loudness_matcher_get_result (OndLoudnessMatcher *self, guint index);

/* Plays an item as it is, or with @after as it would be. Asking for the other version of the item
 * that is playing switches without a break, and asking for the same version stops it. */
void ond_loudness_matcher_toggle_preview (OndLoudnessMatcher *self, guint index, gboolean after);
gboolean ond_loudness_matcher_is_playing (OndLoudnessMatcher *self, guint index, gboolean after);

/* How many items would change. It is 0 while the matcher is busy. */
guint ond_loudness_matcher_count_changes (OndLoudnessMatcher *self);
/* Changes them as one undo step. */
gboolean ond_loudness_matcher_apply (OndLoudnessMatcher *self, GError **error);
