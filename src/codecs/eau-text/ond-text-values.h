/* ond-text-values.h: reads and writes the numbers, strings, hex dumps and envelopes of EAU-Text. */

#pragma once

#include "codecs/eau-text/ond-text-lexer.h"
#include "model/ond-envelope.h"

/* Reads a decimal number, or a hexadecimal one after "0x". */
gboolean ond_text_read_number (OndLexer *in,
                               guint32 minimum,
                               guint32 maximum,
                               guint32 *number,
                               GError **error);
gboolean ond_text_read_u8 (OndLexer *in, guint8 *number, GError **error);

/* An EAU 2 number with 8 bits of fraction is a decimal such as "1.5", or its bits after "0x". */
gboolean ond_text_read_fixed (OndLexer *in, guint32 maximum, guint32 *number, GError **error);
void ond_text_put_fixed (GString *out, guint32 number);

/* Returns UTF-8. */
char *ond_text_read_string (OndLexer *in, GError **error);
void ond_text_put_string (GString *out, const char *text);

/* Reads a hex dump and appends it to @bytes, which may grow to @max_size. */
gboolean ond_text_read_hex (OndLexer *in, gsize max_size, GByteArray *bytes, GError **error);
/* Puts a space before every two bytes. */
void ond_text_put_hex (GString *out, const guint8 *data, gsize size);

/* An empty list of values gives the default envelope. */
gboolean ond_text_read_envelope (OndLexer *in, OndEnvelope *envelope, GError **error);
void ond_text_put_envelope (GString *out, const OndEnvelope *envelope);

/* Reads one of @keywords, and sets @index to its position. The error lists the keywords. */
gboolean ond_text_read_keyword (OndLexer *in,
                                const char *const *keywords,
                                guint n_keywords,
                                guint *index,
                                GError **error);

/* Reads either one of @names, which stand for 0, 1, 2 and so on, or a number up to 255. */
gboolean ond_text_read_named_u8 (OndLexer *in,
                                 const char *const *names,
                                 guint n_names,
                                 guint8 *number,
                                 GError **error);
