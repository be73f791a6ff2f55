/* ond-lv2-instruments.h: the instruments of a song or a bank, compiled for the plug-in.
 *
 * They are immutable, so any thread may read them. */

#pragma once

#include "synth/ond-compiler.h"

typedef enum {
  OND_LV2_KIND_SONG, /* MIDI channel n plays channel n. */
  OND_LV2_KIND_AAF,  /* MIDI channel n plays column n. */
  OND_LV2_KIND_BANK, /* Program changes choose the instruments. */
} OndLv2Kind;

typedef struct {
  OndLv2Kind kind;
  /* An EAU file without events, or an AAF file; %NULL for a built-in bank. */
  GBytes *bytes;
  OndContent *content;
  OndProgram *program;
  /* In a bank, the channel that each program plays, off and on MIDI's drum channel. */
  guint8 melodic_ids[OND_N_CHANNELS];
  guint8 drum_ids[OND_N_CHANNELS];
} OndLv2Instruments;

OND_DECLARE_VALUE (OndLv2Instruments, ond_lv2_instruments)

OndLv2Instruments *ond_lv2_instruments_new_builtin (OndRevision revision,
                                                    guint rate,
                                                    GError **error);

/**
 * ond_lv2_instruments_new:
 * @bytes: a file in any format
 * @name: what to call it in an error
 * @revision: for a file that does not show its own
 * @previous: (nullable): what is playing. Its unchanged channels are shared, and so play on.
 *
 * Fails if the file has no instrument, as when it is empty in the middle of being saved.
 */
OndLv2Instruments *ond_lv2_instruments_new (GBytes *bytes,
                                            const char *name,
                                            OndRevision revision,
                                            guint rate,
                                            const OndLv2Instruments *previous,
                                            GError **error);

/* Returns the engine's channel. @program is from 0 to 255, as Egg numbers its two banks. */
guint ond_lv2_instruments_find_channel (const OndLv2Instruments *self,
                                        guint midi_channel,
                                        guint8 program);
