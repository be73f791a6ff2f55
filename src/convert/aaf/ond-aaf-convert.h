/* ond-aaf-convert.h: converts EAU songs to AAF songs and back. Any thread may call these. */

#pragma once

#include "codecs/aaf/ond-aaf.h"
#include "model/ond-cell.h"
#include "model/ond-song.h"

typedef enum {
  OND_AAF_DRUMS_OMIT,
  OND_AAF_DRUMS_BLIPS,
  OND_N_AAF_DRUMS,
} OndAafDrums;

/* The parts of an instrument's tone that the user has chosen. */
typedef enum {
  OND_AAF_CHOSE_WAVE = 1 << 0,
  OND_AAF_CHOSE_VOLUME = 1 << 1,
  OND_AAF_CHOSE_ADSR = 1 << 2,
} OndAafChoices;

/* A zeroed struct gives the defaults. */
typedef struct {
  guint n_channels; /* The most columns to use, up to 255; 0 for the sound card's 8. */
  OndAafLevel level;
  OndAafDrums drums;
  /* For each channel id: which fields of @tones override the automatic match. */
  OndAafChoices choices[OND_N_TRACKS];
  OndCellTone tones[OND_N_TRACKS];
} OndAafOptions;

/* The ids are "omit" and "blips". */
const char *ond_aaf_drums_get_id (OndAafDrums drums);
gboolean ond_aaf_drums_parse (const char *id, OndAafDrums *drums);

/* Whether any note of channel @id would be in an AAF song made with @options. */
gboolean ond_aaf_takes_channel (const OndSong *song, guint id, const OndAafOptions *options);

/* Fills in the tone that each channel's loudest note gets: the nearest match
 * to its instrument, or the user's choice. */
void ond_aaf_choose_tones (const OndSong *song,
                           const OndAafOptions *options,
                           OndCellTone tones[OND_N_TRACKS]);

/* @options and @report may be %NULL. These fail only when the result is past a limit. */
OndAafSong *ond_song_to_aaf_song (const OndSong *song,
                                  const OndAafOptions *options,
                                  OndReport *report,
                                  GError **error);
OndSong *ond_aaf_song_to_song (const OndAafSong *aaf_song,
                               OndRevision revision,
                               OndReport *report,
                               GError **error);
