/* ond-byte-writer.h: appends big-endian numbers and length-prefixed parts to a GByteArray. */

#pragma once

#include "codecs/ond-byte-reader.h"

/* Appends the low @size bytes of @number. */
void ond_put_number (GByteArray *out, guint size, guint32 number);
void ond_put_data (GByteArray *out, gconstpointer data, gsize size);
/* Does nothing for %NULL. */
void ond_put_bytes (GByteArray *out, GBytes *bytes);
/* Appends all that is left of @in. */
void ond_put_rest (GByteArray *out, const OndByteReader *in);

/* Reserves a length field, and returns the offset of the data that follows it. */
guint ond_begin_sized (GByteArray *out, guint length_size);
/* Fills in the reserved length. Returns %FALSE if the data is too long for the field. */
gboolean ond_end_sized (GByteArray *out, guint length_size, guint start);
