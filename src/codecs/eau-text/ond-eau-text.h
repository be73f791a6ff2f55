/* ond-eau-text.h: EAU-Text, the form of EAU that people read and write, in both revisions. */

#pragma once

#include "codecs/eau/ond-eau.h"

gboolean ond_eau_text_recognize (GBytes *bytes);

/**
 * ond_eau_text_read:
 * @bytes: a whole file, in UTF-8, UTF-16, UTF-32 or Windows-1252
 * @report: (nullable): counts the comments, which a song does not keep
 * @error: starts with the line and the column
 *
 * Returns: (transfer full) (nullable): a complete song, never a partial one
 */
OndSong *ond_eau_text_read (GBytes *bytes, OndReport *report, GError **error);

/* Writes @song in its own revision, as UTF-8. @options and @report may be %NULL. */
GBytes *ond_eau_text_write (const OndSong *song,
                            const OndWriteOptions *options,
                            OndReport *report,
                            GError **error);

/* Writes @song, which was made by editing @before, so that the comments and all that was not edited
 * stay as they are in @original. @before must have been read from @original. If the text is too odd
 * for that, more of it is written afresh, and @report says so. */
GBytes *ond_eau_text_rewrite (GBytes *original,
                              const OndSong *before,
                              const OndSong *song,
                              OndReport *report,
                              GError **error);

/* These convert between a binary EAU 2 file and the text that describes its very bytes. They return
 * %NULL for anything but a valid EAU 2 file that fits the other form. @report may be %NULL. */
GBytes *ond_eau_text_from_binary (GBytes *binary);
GBytes *ond_eau_text_to_binary (GBytes *text, OndReport *report);

/* Returns text such as "=0x8000 +32..16 =0x4000..0xffff*". A default envelope is spelled out. */
char *ond_eau_text_format_envelope (const OndEnvelope *envelope);

/* Also accepts a whole statement, such as "levelenv +5 =0xffff;". An empty envelope is an error. */
gboolean ond_eau_text_parse_envelope (const char *text, OndEnvelope *envelope, GError **error);
