/* ond-aaf.h: files in the Adaptive Audio Format, version 1.1. */

#pragma once

#include "model/ond-aaf-song.h"
#include "model/ond-error.h"
#include "model/ond-limits.h"
#include "model/ond-report.h"

/* Ondine's limits for an AAF song, in addition to OND_MAX_FILE_SIZE and OND_MAX_EVENTS notes.
 * The length limit is far above that of an EAU song, so that a long file can at least be edited. */
enum {
  OND_AAF_MAX_CELLS = 16 * 1000 * 1000, /* Including the padding of short columns. */
  OND_AAF_MAX_HOURS = 500,              /* The length of any one column. */
};

enum {
  OND_AAF_CARD_CHANNELS = 8 /* The number of channels of the AAF sound card. */
};

/* The kinds of cell that a file uses, or that a player understands. */
typedef enum {
  OND_AAF_LEVEL_FULL,
  OND_AAF_LEVEL_VOLUME_WAVE,
  OND_AAF_LEVEL_NOTES,
  OND_N_AAF_LEVELS,
} OndAafLevel;

/* The header's two bytes of flags, with the first in the low bits. */
typedef enum {
  OND_AAF_USES_SQUARE = 1 << OND_CELL_WAVE_SQUARE,
  OND_AAF_USES_SINE = 1 << OND_CELL_WAVE_SINE,
  OND_AAF_USES_TRIANGLE = 1 << OND_CELL_WAVE_TRIANGLE,
  OND_AAF_USES_SAW = 1 << OND_CELL_WAVE_SAW,
  OND_AAF_USES_ADSR = 1 << 8,
  OND_AAF_USES_VOLUME = 1 << 9,
} OndAafCapabilities;

/* The size and features of an AAF song, computed from its cells rather than from its header. */
typedef struct {
  guint n_channels;
  guint n_fragments;
  guint n_notes; /* Including notes of 0 ms. */
  guint n_commands;
  gint64 longest_ms; /* The longest column, including its trailing rests. */
  gsize size;        /* The size of the saved file, in bytes. */
  OndAafCapabilities capabilities;
  OndAafLevel level; /* The simplest level that supports all of its cells. */
} OndAafSummary;

gboolean ond_aaf_recognize (GBytes *bytes);

OndAafSong *ond_aaf_read (GBytes *bytes, OndReport *report, GError **error);
GBytes *ond_aaf_write (const OndAafSong *aaf_song, GError **error);

OndAafSummary ond_aaf_summarize (const OndAafSong *aaf_song);

/* Fails if the file that @self describes is past a limit of ond_aaf_read(). */
gboolean ond_aaf_summary_check_limits (const OndAafSummary *self, GError **error);

/* These return translated text, such as "Square, Sine" and "Every published player reads it". */
char *ond_aaf_summary_dup_capabilities (const OndAafSummary *self);
char *ond_aaf_summary_dup_players (const OndAafSummary *self);
/* For JSON, ended by %NULL: "square", "sine", "triangle", "saw", "volume" and "adsr". */
GStrv ond_aaf_summary_dup_capability_ids (const OndAafSummary *self);

/* The ids are "notes", "volume-wave" and "full". */
const char *ond_aaf_level_get_id (OndAafLevel level);
gboolean ond_aaf_level_parse (const char *id, OndAafLevel *level);
