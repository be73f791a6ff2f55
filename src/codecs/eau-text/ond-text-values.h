/* ond-text-values.h: the numbers, strings, hex dumps and envelopes of EAU-Text, both ways. */

#pragma once

#include "codecs/eau-text/ond-text-lexer.h"
#include "model/ond-envelope.h"

/* Decimal, or hexadecimal after "0x". */
gboolean ond_text_read_number (OndLexer *in,
                               guint32 minimum,
                               guint32 maximum,
                               guint32 *number,
                               GError **error);
gboolean ond_text_read_u8 (OndLexer *in, guint8 *number, GError **error);

/* Returns UTF-8. */
char *ond_text_read_string (OndLexer *in, GError **error);
void ond_text_put_string (GString *out, const char *text);

/* Appends words of whole bytes to @bytes, which may grow to @max_size. */
gboolean ond_text_read_hex (OndLexer *in, gsize max_size, GByteArray *bytes, GError **error);
/* Puts a space before every two bytes. */
void ond_text_put_hex (GString *out, const guint8 *data, gsize size);

/* No values at all make the default envelope. */
gboolean ond_text_read_envelope (OndLexer *in, OndEnvelope *envelope, GError **error);
void ond_text_put_envelope (GString *out, const OndEnvelope *envelope);

/* A word that a statement may start with, or that a field may have as its value. */
gboolean ond_text_read_keyword (OndLexer *in,
                                const char *const *keywords,
                                guint n_keywords,
                                guint *index,
                                GError **error);

/* The same, where the words stand for the numbers from 0 up, and any byte may be given instead. */
gboolean ond_text_read_named_u8 (OndLexer *in,
                                 const char *const *names,
                                 guint n_names,
                                 guint8 *number,
                                 GError **error);
