/* ond-text-statements.h: reads and writes the statements and blocks of EAU-Text. */

#pragma once

#include "codecs/eau-text/ond-text-values.h"
#include "codecs/eau/ond-eau-parts.h"

/* The statement that sets the FM rate with %OND_FM_RATE_IN_BEATS. */
#define OND_TEXT_ABSOLUTE_RATE "absrate"
/* The annotation for what follows the post chain in a binary header. */
#define OND_TEXT_EXTRA_KEYWORD "kept-extra"
/* The annotation that holds a whole binary file. */
#define OND_TEXT_EXACT_KEYWORD "exact"
/* The sustain index that an EAU 2 envelope stores when it has no sustain point. */
#define OND_TEXT_NO_SUSTAIN "nosustain"

enum {
  OND_TEXT_CHANNEL_NAME_KEY = 0xff, /* The note that an EAU 2 name has if it is a channel's. */
};

/* Bend units for each step of the wheel. */
static inline guint
ond_text_get_wheel_step (OndRevision revision)
{
  return revision == OND_REVISION_1 ? 16 : 1;
}

static inline gboolean
ond_text_is_fixed_point (const OndField *field)
{
  return field->unit == OND_UNIT_RATIO || field->unit == OND_UNIT_GAIN ||
         field->unit == OND_UNIT_BEATS || field->unit == OND_UNIT_FM_RATE;
}

extern const char *const ond_text_shapes[OND_N_SHAPES];

/* The state of parsing a file and its nested drums. */
typedef struct {
  OndLexer in;
  OndEauReading reading; /* Counts against the limits, as for a binary file. */
  guint n_annotations;   /* How many of the comments were valid annotations. */
  guint8 unused_sustain; /* The value of the last `nosustain` statement. */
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

/* Reads the whole text, or inside a drum the block of its `serial`. The start of the whole text
 * sets the parser's revision. */
OndSong *ond_text_read_song (OndTextParser *parser, GError **error);
/* Reads the block of a `chdr`. */
OndChannel *ond_text_read_channel (OndTextParser *parser, GError **error);

/* Reads one statement of an `events` block. For a delay, sets @delay_ms and leaves @event alone.
 * For any other event, sets @delay_ms to -1 and leaves the event's time alone. */
gboolean ond_text_read_event (OndLexer *in,
                              OndRevision revision,
                              OndQuantizedEvent *event,
                              gint32 *delay_ms,
                              GError **error);

/* Reads the name of a mode, a stage or a wave command, or the number of a mode or a stage. */
gboolean ond_text_read_code (OndTextParser *parser, OndRole role, guint8 *code, GError **error);
/* Reads what follows `modecfg`: a block, or a hex dump and its semicolon. */
OndModule *ond_text_read_mode (OndTextParser *parser, guint8 code, GError **error);
/* Reads the block of a `post` or of a wave, and adds its stages or commands to @chain. */
gboolean ond_text_read_chain (OndTextParser *parser,
                              OndRole role,
                              GPtrArray *chain,
                              GError **error);

typedef enum {
  OND_TEXT_PLAIN,
  /* For merging: also writes the statements that only give a default, each after a `*`. */
  OND_TEXT_MARK_DEFAULTS,
  /* For comparing: writes those statements without a mark, and no events. */
  OND_TEXT_INSTRUMENTS,
} OndTextStyle;

/* Returns the whole text of @song, whatever its size. */
GString *ond_text_format_song (const OndEauWriting *writing,
                               const OndSong *song,
                               OndTextStyle style);
/* Returns a text that holds only the `chdr` block of @channel. */
GString *ond_text_format_channel (const OndChannel *channel);

/* Takes @text, and fails if it is too large to be read again. */
GBytes *ond_text_finish_file (GString *text, GError **error);
