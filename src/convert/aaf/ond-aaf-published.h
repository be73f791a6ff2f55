/* ond-aaf-published.h: what the three players that were published with AAF do to a song. */

#pragma once

#include "model/ond-aaf-song.h"

/* They fill the sound card's queue with three seconds at a time, and lose what it refuses. */
enum {
  OND_AAF_QUEUE_MS = 3000,
  OND_AAF_QUEUE_SIZE = 1024, /* In instructions. */
  OND_AAF_NOTE_COST = 5,     /* The instructions for a note. A command takes one. */
};

enum {
  /* How far ond_aaf_song_as_published() moves each cell down. */
  OND_AAF_PUBLISHED_SHIFT = 2
};

/* Returns a song that sounds as @aaf_song does in a published player. None of them reads ADSR
 * cells, so those are left out. */
OndAafSong *ond_aaf_song_as_published (const OndAafSong *aaf_song);

/* The time in ms of the first cell that their queue has no room for, or -1. */
gint64 ond_aaf_song_find_overflow (const OndAafSong *aaf_song);

/* Whether @column starts with a command, which the player that reads commands would skip. */
gboolean ond_aaf_song_starts_with_command (const OndAafSong *aaf_song, guint column);
/* Returns @aaf_song with a rest of 0 ms above each such command. */
OndAafSong *ond_aaf_song_add_leading_rests (const OndAafSong *aaf_song);
