/* ond-mp3.h: finds the audio of an MP3 file behind padding or a tag.
 *
 * libsndfile does that itself only for a file that it opens by a name ending in ".mp3". */

#pragma once

#include <glib.h>

/* Returns @bytes from their first run of MP3 frames on, or %NULL if they have none. */
GBytes *ond_mp3_dup_frames (GBytes *bytes);
