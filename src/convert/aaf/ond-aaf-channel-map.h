/* ond-aaf-channel-map.h: the at most 16 channels that play the many tones of a score in a song.
 *
 * A sound is a wave with an ADSR; volume becomes velocity. Where there is room,
 * each column gets a channel of its own for each of its sounds.
 */

#pragma once

#include "model/ond-cell.h"
#include "model/ond-limits.h"
#include "model/ond-report.h"

typedef struct {
  OndCellWave wave;
  OndAdsr adsr; /* With its decay spelled out. */
  guint sound;  /* The same for channels that can stand in for one another. */
  guint first_column;
} OndAafChannel;

typedef struct _OndAafChannelMap OndAafChannelMap;

OndAafChannelMap *ond_aaf_channel_map_new (const OndAafSong *aaf_song, OndReport *report);
void ond_aaf_channel_map_free (OndAafChannelMap *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndAafChannelMap, ond_aaf_channel_map_free)

/* In the order of their first columns. */
const OndAafChannel *ond_aaf_channel_map_get_channels (const OndAafChannelMap *self,
                                                       guint *n_channels);

/* The index of the swatch for a note of the score. */
guint ond_aaf_channel_map_find (const OndAafChannelMap *self,
                                guint column,
                                const OndCellTone *tone);

/* A note that has a length and a volume. */
static inline gboolean
ond_aaf_is_audible (const OndCell *cell, const OndCellTone *tone)
{
  return cell->kind == OND_CELL_NOTE && cell->ms > 0 && tone->volume > 0;
}
