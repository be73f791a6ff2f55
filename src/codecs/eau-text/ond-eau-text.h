/* ond-eau-text.h: EAU-Text, the form of EAU 1 that people read and write. */

#pragma once

#include "convert/ond-format.h"

extern const OndFormat ond_format_eau_text;

/**
 * ond_eau_text_read:
 * @bytes: a whole file, in UTF-8, UTF-16, UTF-32 or Windows-1252
 * @report: (nullable): counts the comments, which a song does not keep
 * @error: starts with the line and the column
 *
 * Returns: (transfer full) (nullable): a complete EAU 1 song, never a partial one
 */
OndSong *ond_eau_text_read (GBytes *bytes, OndReport *report, GError **error);

/* For those who only play or inspect a song, and so put no comment at risk. */
OndReport *ond_eau_text_dup_report_without_comments (const OndReport *report);

/* Writes UTF-8. An EAU 2 song is converted first. @options and @report may be %NULL. */
GBytes *ond_eau_text_write (const OndSong *song,
                            const OndWriteOptions *options,
                            OndReport *report,
                            GError **error);
