/* ond-test-text.h: songs for tests, written as EAU-Text. */

#pragma once

#include "model/ond-song.h"

OndSong *ond_test_parse_song (const char *text);

/* @part, @count times over, between @before and @after. */
char *ond_test_repeat (const char *before, const char *part, guint count, const char *after);
