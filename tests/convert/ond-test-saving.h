/* ond-test-saving.h: the property that saving changes only what was edited, for any format. */

#pragma once

#include "convert/ond-original.h"

OndOriginal *ond_test_read_original (GBytes *bytes, OndRevision revision);
/* Saves @song in the format of @original. */
GBytes *ond_test_save_edited (const OndOriginal *original, const OndSong *song);

/* The least number of bytes to insert and delete that turns @a into @b, or @limit + 1. */
guint ond_test_count_changed_bytes (GBytes *a, GBytes *b, guint limit);

/* Asserts that two songs would be stored alike, apart from the order of simultaneous notes. */
void ond_assert_same_song (const OndSong *a, const OndSong *b);

/* Asserts that @original saves to its own bytes, also as the editor opens it. */
void ond_assert_saves_untouched (const OndOriginal *original);

/* Makes one small random edit and saves. Asserts that the file reads back with that edit, and that
 * at most @max_changed_bytes were inserted or deleted. */
void ond_assert_saves_one_edit (const OndOriginal *original, GRand *rand, guint max_changed_bytes);
