/* ond-original.h: a file as it was read, which lets a save change only what the user changed.
 *
 * Saving in the original's format gives the original's bytes if nothing was edited. After an edit
 * it keeps the rest of the file: its spelling, its comments and the events that we do not play.
 * An original never changes, so any thread may use it.
 */

#pragma once

#include "convert/ond-format.h"

OND_DECLARE_VALUE (OndOriginal, ond_original)

/* @content must be what @bytes read as. */
OndOriginal *ond_original_new (const OndFormat *format, GBytes *bytes, const OndContent *content);

/* These take the arguments of ond_format_read_any(). An empty file has the format that its name
 * implies. */
OndOriginal *ond_original_read (GBytes *bytes,
                                const char *name,
                                const OndReadOptions *options,
                                OndReport *report,
                                GError **error);
OndOriginal *ond_original_load (GFile *file,
                                const OndReadOptions *options,
                                OndReport *report,
                                GError **error);

/**
 * ond_format_write:
 * @original: (nullable): the file that @content came from, before any edits
 * @options: (nullable): stripping writes the whole file afresh
 * @report: (nullable):
 */
GBytes *ond_format_write (const OndFormat *format,
                          const OndContent *content,
                          const OndOriginal *original,
                          const OndWriteOptions *options,
                          OndReport *report,
                          GError **error);

/* Writes that to @file. @format must hold the kind of content that @content is. */
gboolean ond_file_save (GFile *file,
                        const OndContent *content,
                        const OndFormat *format,
                        const OndOriginal *original,
                        OndReport *report,
                        GError **error);

/* The entries of @reading, which is the report from reading @original, that are still true of what
 * ond_format_write() gives for the same arguments. Those that it loses are %OND_REPORT_DROPPED. */
OndReport *ond_format_filter_reading (const OndFormat *format,
                                      const OndContent *content,
                                      const OndOriginal *original,
                                      const OndReport *reading);
