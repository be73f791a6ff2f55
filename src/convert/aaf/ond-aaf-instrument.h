/* ond-aaf-instrument.h: approximates the instruments of a song with AAF tones. */

#pragma once

#include "convert/aaf/ond-aaf-convert.h"

typedef struct {
  const OndChannel *header; /* %NULL if the channel is silent. */
  OndEnvelope level;        /* The level envelope. Unused for a kit. */
  double detune;            /* The pitch offset that the pitch envelope holds, in semitones. */
  double top_peak;          /* Of the loudest note. */
  OndCellTone tone;         /* Of the loudest note. */
} OndAafInstrument;

void ond_aaf_instruments_init (OndAafInstrument instruments[OND_N_TRACKS],
                               const OndSong *song,
                               const OndAafOptions *options);

/* Returns the highest level of @note before the channel's trim, from 0 to 1. */
double ond_aaf_instrument_get_peak (const OndAafInstrument *self, const OndEvent *note);
/* Returns the volume of @note, in whole decibels below the loudest, to need few commands. */
guint8 ond_aaf_instrument_get_volume (const OndAafInstrument *self, const OndEvent *note);
/* Returns the length of the attack and decay, which finish however briefly @note is held. */
guint ond_aaf_instrument_get_min_ms (const OndAafInstrument *self, const OndEvent *note);

static inline gboolean
ond_aaf_instrument_is_kit (const OndAafInstrument *self)
{
  return self->header && ond_channel_get_drums (self->header);
}
