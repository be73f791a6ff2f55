/* ond-limits.h: the sizes that the formats set, and those past which we refuse a file. */

#pragma once

#include "model/ond-time.h"

/* The limits that the formats set. */
enum {
  OND_N_TRACKS = 16,    /* Channels that events can address. */
  OND_N_CHANNELS = 256, /* Channels that can have a header; banks use them all. */
  OND_N_KEYS = 128,
  OND_MAX_VELOCITY = 127,
  OND_MAX_CONFIG_SIZE = 0xffff, /* Bytes in one mode config or post chain. */
  OND_MAX_NAME_SIZE = 0xff,
  OND_MAX_TEMPO_MS = 0xffff,
};

/* Egg cuts a sound or a drum off here. */
#define OND_MAX_SOUND_LENGTH (5 * OND_SECOND)

/* Ondine's own limits. They are far above real use, and bound what a file can demand. */
enum {
  OND_MAX_FILE_SIZE = 64 * 1000 * 1000,
  OND_MAX_EVENTS = 4 * 1000 * 1000, /* Notes and wheel moves, in all. */
  OND_MAX_NESTING = 8,              /* Drums inside drums. */
  OND_MAX_CHAIN_LENGTH = 64,        /* Stages in a post chain, or commands in a wave. */
  OND_MAX_PARTS = 100 * 1000,       /* Channels, drums, stages, names and chunks, in all. */
  OND_MAX_SONG_SECTIONS = 1000,
};

#define OND_MAX_SONG_HOURS 12
#define OND_MAX_SONG_LENGTH (OND_SECOND * 3600 * OND_MAX_SONG_HOURS)
