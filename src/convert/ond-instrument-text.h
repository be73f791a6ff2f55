/* ond-instrument-text.h: an instrument of either revision as EAU-Text, for the clipboard.
 *
 * All text is UTF-8. A syntax error starts with its line and column.
 */

#pragma once

#include "model/ond-error.h"
#include "model/ond-report.h"
#include "model/ond-song.h"

/* Returns a `chdr` block in the channel's revision. If EAU 1 text would lose anything, the exact
 * bytes follow in comments. Fails only if those are needed and @channel is too large for a file. */
char *ond_instrument_text_format (const OndChannel *channel, GError **error);

/**
 * ond_instrument_text_parse:
 * @text: a `chdr` block, or a whole song whose first channel is wanted
 * @revision: the revision to convert the channel to
 * @report: (nullable): what the conversion changed
 *
 * The exact bytes in the comments are used only if the block still matches them, so edits to the
 * text take effect.
 *
 * Returns: (transfer full) (nullable): a channel that the caller may change, with the id in @text
 */
OndChannel *ond_instrument_text_parse (const char *text,
                                       OndRevision revision,
                                       OndReport *report,
                                       GError **error);
