/* ond-stems.h: lists the channels that get a stem file, and names those files. */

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

/* Returns an array of OndStem. With @as_stems, it has one for each channel with an instrument and
 * notes, named like "song-03-Bass.wav" and always in the folder of @file. Otherwise it has only
 * @file, for all channels. */
GArray *ond_stems_list_targets (const OndContent *content, GFile *file, gboolean as_stems);
