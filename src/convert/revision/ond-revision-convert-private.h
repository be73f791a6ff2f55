/* ond-revision-convert-private.h: what the parts of revision conversion share. */

#pragma once

#include "convert/revision/ond-revision-convert.h"

/* Some of what EAU 2 does depends on the sample rate. Conversion assumes this one. */
#define OND_CONVERT_RATE 48000.0

#define OND_CONVERT_TYPICAL_HOLD (300 * OND_MILLISECOND)

/* The conversion of one channel. Where no setting suits every note, it suits the typical one. */
typedef struct {
  OndRevision revision; /* The target. */
  OndReport *report;
  guint tempo_ms;
  guint8 typical_key;
  guint8 typical_velocity;
  gboolean is_in_drum;
  double gain;               /* What the channel's trim still has to make up for. */
  const OndEventList *notes; /* %NULL for an instrument on its own. */
} OndChannelConversion;

/* Each takes a module of the other revision, and none of them a kit. */
OndModule *ond_convert_mode_to_2 (OndChannelConversion *self, const OndModule *mode);
OndModule *ond_convert_mode_to_1 (OndChannelConversion *self, const OndModule *mode);
OndModule *ond_convert_sub (OndChannelConversion *self, const OndModule *mode);
/* %NULL if the stage has no counterpart. */
OndModule *ond_convert_stage (OndChannelConversion *self, const OndModule *stage);

/* The key at which SUB in @revision sounds nearest to @key in the other one. */
guint8 ond_convert_sub_key (guint8 key, OndRevision revision);

/* Sets the notes, and the typical one, from channel @id of @song. */
void ond_convert_analyze_notes (OndChannelConversion *self, const OndSong *song, guint id);
/* Gives @converted the notes that @channel has in @song. */
void ond_convert_notes (OndChannelConversion *self,
                        const OndSong *song,
                        const OndChannel *channel,
                        OndSong *converted);

/* Gives @converted the level envelope of @mode, spelled out and times @gain. What the envelope
 * has no room for is left to the trim. */
void ond_convert_level (OndChannelConversion *self,
                        const OndModule *mode,
                        OndModule *converted,
                        double gain);
/* Gives @converted the pitch envelope of @mode, or none if @mode is %NULL, raised by @cents. */
void ond_convert_pitch (OndChannelConversion *self,
                        const OndModule *mode,
                        OndModule *converted,
                        double cents);
/* The farthest that the pitch envelope of @mode strays, in cents. */
double ond_convert_get_pitch_extent (const OndModule *mode);
/* From 0 to 1: the mean of an envelope over the typical note, weighted by the note's power. */
double ond_convert_get_mean (const OndChannelConversion *self,
                             const OndModule *mode,
                             OndParam param);

/* Sets a number to the nearest that its field holds. Returns %FALSE if @value is out of range. */
gboolean ond_convert_set_number (OndModule *module, OndParam param, double value);
