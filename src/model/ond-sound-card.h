/* ond-sound-card.h: how the Computronics sound card plays the cells of an AAF song.
 *
 * The card adds its channels as they are, and clips the sum to full scale. */

#pragma once

#include "model/ond-cell.h"

/* The peak of a note with this wave and volume, where 1 is full scale. */
static inline double
ond_card_get_amplitude (guint wave, guint8 volume)
{
  const gboolean is_square = wave == OND_CELL_WAVE_SQUARE || wave >= OND_N_CELL_WAVES;

  return (is_square ? 0.5 : 1) * volume / OND_CELL_FULL;
}

/* The time that a release would take from full level. The card's release has the slope of a fall
 * from the sustain level, whatever level it starts at. With a sustain of 0 it would never end, so
 * this is 0 then, and it is never more than %OND_CELL_MAX_MS. */
static inline double
ond_card_get_fall_ms (const OndAdsr *adsr)
{
  const guint sustain = MIN (adsr->sustain, OND_CELL_FULL);

  return sustain > 0 ? MIN ((double) adsr->release_ms * OND_CELL_FULL / sustain, OND_CELL_MAX_MS)
                     : 0;
}

/* Whether @adsr makes the card's level infinite, which can silence all of its channels. */
static inline gboolean
ond_card_is_silenced_by (const OndAdsr *adsr)
{
  return adsr->attack_ms > 0 && adsr->decay_ms == 0;
}

/* Whether the card would hold the release of @adsr forever. */
static inline gboolean
ond_card_never_releases (const OndAdsr *adsr)
{
  return adsr->sustain == 0 && adsr->release_ms > 0;
}

/* Returns an envelope with neither fault, which sounds like @adsr on a note of @note_ms. */
static inline OndAdsr
ond_card_make_safe (OndAdsr adsr, gint64 note_ms)
{
  if (ond_card_is_silenced_by (&adsr))
    adsr.decay_ms = adsr.sustain < OND_CELL_FULL
                      ? (guint16) CLAMP (note_ms - adsr.attack_ms, 1, OND_CELL_MAX_MS)
                      : 1;

  if (ond_card_never_releases (&adsr))
    adsr.release_ms = 0;

  return adsr;
}
