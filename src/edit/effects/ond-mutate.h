/* ond-mutate.h: random changes to an instrument that keep it in tune and as loud as it was.
 *
 * @amount runs from 0, which changes nothing, to 1. A seed always gives the same result.
 * An LFO or a modulator that is off stays as it is. @locks may be %NULL.
 */

#pragma once

#include "model/ond-song.h"

/* The groups of parameters that can be locked. */
typedef enum {
  OND_ASPECT_LEVEL,
  OND_ASPECT_PITCH,
  OND_ASPECT_WAVES,
  OND_ASPECT_FM_RATE,
  OND_ASPECT_FM_RANGE,
  OND_ASPECT_NOISE,
  OND_ASPECT_LFOS,
  OND_ASPECT_EFFECTS,
  OND_N_ASPECTS,
} OndAspect;

/* What a mutation leaves as it is. Plain data. */
typedef struct {
  guint32 aspects; /* A bit for each OndAspect. */
  guint32 layers;  /* A bit for each channel id of a sound. */
} OndMutateLocks;

/* The translated name of @aspect. */
const char *ond_aspect_get_label (OndAspect aspect);

/* A bit for each OndAspect that a mutation of @channel could change. */
guint32 ond_mutate_list_aspects (const OndChannel *channel);

/* Whether @channel has anything that could change. */
gboolean ond_mutate_is_possible (const OndChannel *channel);

/* Changes the instrument of channel @id; in a kit, that of every drum. */
OndSong *ond_mutate_channel (const OndSong *song,
                             guint id,
                             double amount,
                             const OndMutateLocks *locks,
                             guint32 seed);
/* Changes every instrument of a sound, and keeps their sum from clipping. */
OndSong *ond_mutate_sound (const OndSong *sound,
                           double amount,
                           const OndMutateLocks *locks,
                           guint32 seed);

/* A key to preview channel @id with: that of its first note or first drum, or else middle C. */
guint8 ond_mutate_get_test_key (const OndSong *song, guint id);
