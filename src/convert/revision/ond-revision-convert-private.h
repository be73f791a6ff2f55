/* ond-revision-convert-private.h: the steps that convert one channel to the other revision. */

#pragma once

#include "convert/revision/ond-revision-convert.h"

/* Some of what EAU 2 does depends on the sample rate. Conversion assumes this one. */
#define OND_CONVERT_RATE 48000.0

#define OND_CONVERT_TYPICAL_HOLD (300 * OND_MILLISECOND)

/* The state of converting one channel. If no setting suits every note, the typical note decides. */
typedef struct {
  OndRevision revision; /* The target. */
  OndReport *report;
  guint tempo_ms;
  guint8 typical_key;
  guint8 typical_velocity;
  gboolean is_in_drum;
  double gain;               /* The gain that the channel's trim must still apply. */
  const OndEventList *notes; /* %NULL for an instrument on its own. */
} OndChannelConversion;

/* These take a module of the other revision. Kits are converted elsewhere. */
OndModule *ond_convert_mode_to_2 (OndChannelConversion *self, const OndModule *mode);
OndModule *ond_convert_mode_to_1 (OndChannelConversion *self, const OndModule *mode);
OndModule *ond_convert_sub (OndChannelConversion *self, const OndModule *mode);
/* Returns %NULL if the stage has no counterpart. */
OndModule *ond_convert_stage (OndChannelConversion *self, const OndModule *stage);

/* Returns the key at which SUB in @revision sounds nearest to @key in the other revision. */
guint8 ond_convert_sub_key (guint8 key, OndRevision revision);

/* Sets the notes and the typical key and velocity of @self from channel @id of @song. */
void ond_convert_analyze_notes (OndChannelConversion *self, const OndSong *song, guint id);
/* Gives @converted the notes that @channel has in @song. */
void ond_convert_notes (OndChannelConversion *self,
                        const OndSong *song,
                        const OndChannel *channel,
                        OndSong *converted);

/* Gives @converted the level envelope of @mode, made explicit and multiplied by @gain. Any gain
 * that the envelope cannot hold is left to the trim. */
void ond_convert_level (OndChannelConversion *self,
                        const OndModule *mode,
                        OndModule *converted,
                        double gain);
/* Gives @converted the pitch envelope of @mode, or none if @mode is %NULL, raised by @cents. */
void ond_convert_pitch (OndChannelConversion *self,
                        const OndModule *mode,
                        OndModule *converted,
                        double cents);
/* Returns the largest offset in the pitch envelope of @mode, in cents. */
double ond_convert_get_pitch_extent (const OndModule *mode);
/* Returns the mean of an envelope over the typical note, weighted by power, from 0 to 1. */
double ond_convert_get_mean (const OndChannelConversion *self,
                             const OndModule *mode,
                             OndParam param);

/* Sets a number to the nearest that its field holds. Returns %FALSE if @value is out of range. */
gboolean ond_convert_set_number (OndModule *module, OndParam param, double value);
