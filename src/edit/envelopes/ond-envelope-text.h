/* ond-envelope-text.h: envelopes as text, for the clipboard and for labels. */

#pragma once

#include "edit/envelopes/ond-envelope-plot.h"

/* One statement of EAU-Text, such as "levelenv +5 =0xffff +200 =0x0000;". As in
 * any EAU-Text, a pitch is in whole cents, which is all that either player resolves. */
char *ond_envelope_to_text (const OndEnvelope *envelope, OndEnvelopeScale scale);

/* Reads such a statement, of any kind of envelope or without its keyword, and fits it to @scale. */
gboolean ond_envelope_from_text (const char *text,
                                 OndEnvelopeScale scale,
                                 OndEnvelope *envelope,
                                 GError **error);

/* "250 ms", or "+250 ms" after the release. */
char *ond_envelope_format_ms (guint ms, gboolean is_released);
/* "Initial Value", "Point 2 of 3" or "Point 2 of 3, Sustain". */
char *ond_envelope_format_node (const OndEnvelope *envelope, guint node);
/* "Hard · 64 ms · 31.3%", with the time as the axis shows it. */
char *ond_envelope_format_handle (const OndEnvelopePlot *plot, OndEnvelopeHandle handle);
/* The node's text followed by the handle's, for a screen reader. */
char *ond_envelope_describe (const OndEnvelopePlot *plot, OndEnvelopeHandle handle);
