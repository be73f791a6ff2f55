/* ond-format.h: the list of file formats, and loading, saving and converting for any of them. */

#pragma once

#include "codecs/eau/ond-eau.h"
#include "convert/aaf/ond-aaf-convert.h"
#include "convert/midi/common/ond-midi-part.h"
#include "model/ond-content.h"
#include "runtime/ond-file.h"

/* A zeroed struct gives the defaults. */
typedef struct {
  OndRevision revision; /* For files that do not show their revision; 0 means EAU 1. */
  const OndSong *bank;  /* Instruments for General MIDI files; %NULL for the built-in bank. */
  OndMidiFidelity fidelity;
} OndReadOptions;

typedef struct _OndFormat OndFormat;

/* A file as it was read. See ond-original.h. */
typedef struct {
  const OndFormat *format;
  GBytes *bytes;
  OndContent *content;
} OndOriginal;

/* Reports may be %NULL, and options may not. Errors start with the place ("at
 * byte 12: ", or "3:7: " for a line and column) and leave the file's name to the caller. */
struct _OndFormat {
  const char *id;                /* For --to and JSON. */
  const char *label;             /* Untranslated; pass it through gettext. */
  const char *const *extensions; /* Without the dot, the usual one first, ended by %NULL. */
  gboolean holds_aaf;            /* The format holds AAF songs rather than EAU songs. */

  gboolean (*recognize) (GBytes *bytes);
  OndContent *(*read) (GBytes *bytes,
                       const OndReadOptions *options,
                       OndReport *report,
                       GError **error);
  GBytes *(*write) (const OndContent *content,
                    const OndWriteOptions *options,
                    OndReport *report,
                    GError **error);

  /* May be %NULL. Writes @song, which was edited from @original, and keeps the rest of that file.
   */
  GBytes *(*rewrite) (const OndOriginal *original,
                      const OndSong *song,
                      OndReport *report,
                      GError **error);
  /* May be %NULL. Whether a file lacks instruments, so that even an unedited save changes it. */
  gboolean (*is_import) (GBytes *bytes);
};

extern const OndFormat ond_format_eau;
extern const OndFormat ond_format_eau_text;
extern const OndFormat ond_format_midi;
extern const OndFormat ond_format_aaf;

/* Returns all formats, ended by %NULL, in the order in which recognition tries them. */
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
 * @revision: what a song should become; 0 keeps a song's own, and makes an AAF song EAU 1
 * @aaf_options: (nullable): how an EAU song becomes an AAF song
 * @report: (nullable):
 */
OndContent *ond_content_convert_for_format (const OndContent *content,
                                            const OndFormat *format,
                                            OndRevision revision,
                                            const OndAafOptions *aaf_options,
                                            OndReport *report,
                                            GError **error);

/* Loads @file, and reads it as ond_format_read_any() does. */
OndContent *ond_file_load (GFile *file,
                           const OndReadOptions *options,
                           const OndFormat **format,
                           OndReport *report,
                           GError **error);
