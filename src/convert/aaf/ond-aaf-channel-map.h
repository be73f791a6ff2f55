/* ond-aaf-channel-map.h: maps the many tones of an AAF song to at most 16 channels of an EAU
 * song.
 *
 * A sound is a wave with an ADSR; volume becomes velocity. If there are enough channels, each
 * column gets a channel of its own for each of its sounds.
 */

#pragma once

#include "model/ond-cell.h"
#include "model/ond-limits.h"
#include "model/ond-report.h"

typedef struct {
  OndCellWave wave;
  OndAdsr adsr; /* A decay of 0, meaning the whole note, is replaced by a length. */
  guint sound;  /* Equal for channels that have the same sound. */
  guint first_column;
} OndAafChannel;

typedef struct _OndAafChannelMap OndAafChannelMap;

OndAafChannelMap *ond_aaf_channel_map_new (const OndAafSong *aaf_song, OndReport *report);
void ond_aaf_channel_map_free (OndAafChannelMap *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndAafChannelMap, ond_aaf_channel_map_free)

/* Returns the channels, in the order of their first columns. */
const OndAafChannel *ond_aaf_channel_map_get_channels (const OndAafChannelMap *self,
                                                       guint *n_channels);

/* Returns the index of the channel that plays @tone in @column. */
guint ond_aaf_channel_map_find (const OndAafChannelMap *self,
                                guint column,
                                const OndCellTone *tone);

/* Whether @cell is a note with a length and a volume. */
static inline gboolean
ond_aaf_is_audible (const OndCell *cell, const OndCellTone *tone)
{
  return cell->kind == OND_CELL_NOTE && cell->ms > 0 && tone->volume > 0;
}
