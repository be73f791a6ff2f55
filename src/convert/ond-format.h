/* ond-format.h: what every file format offers, and the list of them. */

#pragma once

#include "codecs/eau/ond-eau.h"
#include "convert/aaf/ond-aaf-convert.h"
#include "model/ond-content.h"
#include "runtime/ond-file.h"

/* All zeros is the default. */
typedef struct {
  OndRevision revision; /* For input whose content does not settle it; 0 for EAU 1. */
  const OndSong *bank;  /* Instruments for MIDI that names none; %NULL for the built-in ones. */
} OndReadOptions;

/* Reports may be %NULL, and options may not. Errors start with the place ("at
 * byte 12: ", or "3:7: " for a line and column) and leave the file's name to the caller. */
typedef struct {
  const char *id;                /* For --to and JSON. */
  const char *label;             /* Pass it through gettext. */
  const char *const *extensions; /* Without the dot, the usual one first, ended by %NULL. */
  gboolean holds_aaf;            /* Otherwise it holds songs. */

  gboolean (*recognize) (GBytes *bytes);
  OndContent *(*read) (GBytes *bytes,
                       const OndReadOptions *options,
                       OndReport *report,
                       GError **error);
  GBytes *(*write) (const OndContent *content,
                    const OndWriteOptions *options,
                    OndReport *report,
                    GError **error);
} OndFormat;

extern const OndFormat ond_format_eau;
extern const OndFormat ond_format_eau_text;
extern const OndFormat ond_format_midi;
extern const OndFormat ond_format_aaf;

/* Ended by %NULL, in the order in which they are tried. */
const OndFormat *const *ond_format_list (void);

/* Each returns %NULL if there is no such format. */
const OndFormat *ond_format_for_id (const char *id);
const OndFormat *ond_format_for_file_name (const char *name);
const OndFormat *ond_format_for_content (GBytes *bytes, GError **error);

/* Whether a file of @format would open as @content, with no conversion of kind or revision. */
gboolean ond_format_can_hold (const OndFormat *format, const OndContent *content);

/**
 * ond_format_read_any:
 * @name: what to call the file in an error
 * @options: (nullable):
 * @format: (out) (optional): the format that @bytes turned out to be in
 */
OndContent *ond_format_read_any (GBytes *bytes,
                                 const char *name,
                                 const OndReadOptions *options,
                                 const OndFormat **format,
                                 OndReport *report,
                                 GError **error);

/**
 * ond_content_convert_for_format:
 * @revision: what a song should become; 0 keeps a song's own, and makes a score EAU 1
 * @aaf_options: (nullable): how a song becomes a score
 * @report: (nullable):
 */
OndContent *ond_content_convert_for_format (const OndContent *content,
                                            const OndFormat *format,
                                            OndRevision revision,
                                            const OndAafOptions *aaf_options,
                                            OndReport *report,
                                            GError **error);

/* See ond_format_read_any(). */
OndContent *ond_file_load (GFile *file,
                           const OndReadOptions *options,
                           const OndFormat **format,
                           OndReport *report,
                           GError **error);

/* @format must hold the kind of piece that @content is. @options may be %NULL. */
gboolean ond_file_save (GFile *file,
                        const OndContent *content,
                        const OndFormat *format,
                        const OndWriteOptions *options,
                        OndReport *report,
                        GError **error);
