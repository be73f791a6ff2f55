/* ond-stems.h: the channels of a piece that get a file each, and the names of those files. */

#pragma once

#include "model/ond-content.h"

#include <gio/gio.h>

enum {
  OND_ALL_CHANNELS = -1
};

typedef struct {
  gint channel;
  GFile *file;
} OndStem;

/* An array of OndStem. With @as_stems it has one for each channel that has an
 * instrument and notes. For "song.wav" those are named like "song-03-Bass.wav",
 * in the same folder, whatever a channel is called. Otherwise it has @file, for all channels. */
GArray *ond_stems_list_targets (const OndContent *content, GFile *file, gboolean as_stems);
