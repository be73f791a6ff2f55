/* ond-text-statements.h: reads and writes the statements and blocks of EAU-Text. */

#pragma once

#include "codecs/eau-text/ond-text-values.h"
#include "codecs/eau/ond-eau-parts.h"

/* The statement that sets the FM rate with %OND_FM_RATE_IN_BEATS. */
#define OND_TEXT_ABSOLUTE_RATE "absrate"
/* The annotation for what follows the post chain in a binary header. */
#define OND_TEXT_EXTRA_KEYWORD "kept-extra"

enum {
  OND_TEXT_WHEEL_STEP = 16, /* Bend units for each step of the wheel. */
  OND_TEXT_MAX_WHEEL = 1023,
};

extern const char *const ond_text_shapes[OND_N_SHAPES];

/* The state of parsing a file and its nested drums. */
typedef struct {
  OndLexer in;
  OndEauReading reading; /* Counts against the limits, as for a binary file. */
  guint n_annotations;   /* How many of the comments were valid annotations. */
} OndTextParser;

/* Counts one part against %OND_MAX_PARTS. */
gboolean ond_text_count_part (OndTextParser *parser, GError **error);

/* Sets bit @index of @seen. If it is already set, fails with an error at @keyword. */
gboolean ond_text_mark_once (const OndLexer *in,
                             const OndToken *keyword,
                             guint index,
                             guint *seen,
                             GError **error);

/* Reads the rest of a `name` statement, up to its semicolon. */
gboolean ond_text_read_name (OndTextParser *parser, char **name, GError **error);

/* Reads the whole text, or inside a drum the block of its `serial`. */
OndSong *ond_text_read_song (OndTextParser *parser, GError **error);
/* Reads the block of a `chdr`. */
OndChannel *ond_text_read_channel (OndTextParser *parser, GError **error);

/* Reads the number or the name of a mode or a stage. */
gboolean ond_text_read_code (OndLexer *in, OndRole role, guint8 *code, GError **error);
/* Reads what follows `modecfg`: a block, or a hex dump and its semicolon. */
OndModule *ond_text_read_mode (OndTextParser *parser, guint8 code, GError **error);
/* Reads one statement of a `post` block. */
OndModule *ond_text_read_stage (OndTextParser *parser, GError **error);

/* Writes the `chdr` block of an EAU 1 channel. */
void ond_text_put_channel (GString *out, const OndChannel *channel);
