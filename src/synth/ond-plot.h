/* ond-plot.h: the curves of an instrument as the synth plays them, for drawing. */

#pragma once

#include "model/ond-module.h"
#include "model/ond-time.h"

/* Of the noise that SUB filters. */
#define OND_WHITE_RMS 0.57735

/* The level envelope of @mode. That of TRIVIAL is made from its numbers, and that of a kit or a
 * silent mode has no points. */
OndEnvelope ond_plot_get_level (const OndModule *mode);

/* The stored value, from 0 to 65535, of @envelope at @age in a note that is held for @held, or
 * whose key is still down if that is negative. */
double ond_plot_envelope (const OndEnvelope *envelope, guint8 velocity, OndTime held, OndTime age);

/* When that note reaches the envelope's last point. @held must not be negative. */
OndTime ond_plot_envelope_length (const OndEnvelope *envelope, guint8 velocity, OndTime held);

/* The gain, as an amplitude, that a SUB @mode gives to noise at @hz, with all its stages and its
 * own gain. */
double ond_plot_sub_response (const OndModule *mode, guint8 key, guint8 velocity, double hz);
/* The RMS of that noise, before any clip and the level envelope. */
double ond_plot_sub_rms (const OndModule *mode, guint8 key, guint8 velocity);

/* What a waveshaper @stage of either revision makes of @input. */
double ond_plot_waveshaper (const OndModule *stage, double input);
