/* ond-plot.h: computes an instrument's curves as the synth plays them, for drawing. */

#pragma once

#include "model/ond-module.h"
#include "model/ond-time.h"

/* The RMS of the noise that SUB filters. */
#define OND_WHITE_RMS 0.57735

/* Returns the level envelope of @mode. TRIVIAL's is built from its parameters. That of a kit or a
 * silent mode has no points. */
OndEnvelope ond_plot_get_level (const OndModule *mode);

/* Returns the value of @envelope, from 0 to 65535, at @age in a note held for @held. A negative
 * @held means that the key is still down. */
double ond_plot_envelope (const OndEnvelope *envelope, guint8 velocity, OndTime held, OndTime age);

/* Returns when the note reaches the envelope's last point. @held must not be negative. */
OndTime ond_plot_envelope_length (const OndEnvelope *envelope, guint8 velocity, OndTime held);

/* Returns the amplitude response of a SUB @mode at @hz, including its gain. */
double ond_plot_sub_response (const OndModule *mode, guint8 key, guint8 velocity, double hz);
/* Returns the RMS of the filtered noise, before clipping and the level envelope. */
double ond_plot_sub_rms (const OndModule *mode, guint8 key, guint8 velocity);

/* Returns the output of a waveshaper @stage of either revision for @input. */
double ond_plot_waveshaper (const OndModule *stage, double input);
