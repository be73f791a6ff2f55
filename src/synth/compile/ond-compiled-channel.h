/* ond-compiled-channel.h: a channel header, compiled: its voices, its post chain and its place in
 * the mix. */

#pragma once

#include "synth/compile/ond-compiled-stage.h"
#include "synth/compile/ond-patch.h"

typedef struct {
  OndChannel *header; /* %NULL in a score. */
  OndSetting setting;
  OndCost cost;

  OndPatch patch;
  OndStage *stages;
  guint n_stages;

  /* The signal is kept in mono for as long as that sounds the same, which halves the work. */
  guint n_voice_sides;
  guint n_mono_stages;
  guint n_final_sides;
  float pan[OND_STEREO];   /* Applied where mono becomes stereo inside the chain. */
  float gains[OND_STEREO]; /* Applied on the way into the mix. */

  gboolean is_biased; /* Silence comes out of the chain as DC... */
  gboolean wobbles;   /* ...which a tremolo keeps moving. */
  gint64 longest_tail;
} OndPart;

OND_DECLARE_VALUE (OndPart, ond_part)

/* Shares @previous, which may be %NULL, if that is the same. */
OndPart *ond_part_new (const OndChannel *channel,
                       const OndSetting *setting,
                       const OndPart *previous,
                       OndCompiler *compiler,
                       GError **error);
OndPart *ond_part_new_for_aaf_song (guint rate);
/* Stands in for a channel that was removed. */
const OndPart *ond_part_get_silent (void);

/* The work of the chain and of mixing, in plain voices. */
double ond_part_get_weight (const OndPart *self);
