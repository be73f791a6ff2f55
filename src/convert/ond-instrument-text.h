/* ond-instrument-text.h: an instrument or an envelope as EAU-Text, for the clipboard.
 *
 * All text is UTF-8, and errors start with a line and a column where they have a place.
 */

#pragma once

#include "model/ond-error.h"
#include "model/ond-report.h"
#include "model/ond-song.h"

/* A `chdr` block. Where that cannot say everything, as for any channel of EAU 2,
 * it is the nearest EAU 1 instrument, followed by the exact bytes in comments.
 * Fails only if those are needed and @channel is too large for a file. */
char *ond_instrument_text_format (const OndChannel *channel, GError **error);

/**
 * ond_instrument_text_parse:
 * @text: a `chdr` block, or a whole song whose first channel is wanted
 * @revision: the revision to convert the channel to
 * @report: (nullable): what the conversion changed
 *
 * The exact bytes count only while the block still says the same as they do,
 * so text that was changed by hand means what it shows.
 *
 * Returns: (transfer full) (nullable): a channel that the caller may change, with the id in @text
 */
OndChannel *ond_instrument_text_parse (const char *text,
                                       OndRevision revision,
                                       OndReport *report,
                                       GError **error);
