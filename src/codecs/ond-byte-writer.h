/* ond-byte-writer.h: appends big-endian numbers and length-prefixed parts to a GByteArray. */

#pragma once

#include <glib.h>

/* The low @size bytes of @number. */
void ond_put_number (GByteArray *out, guint size, guint32 number);
void ond_put_data (GByteArray *out, gconstpointer data, gsize size);
/* Does nothing for %NULL. */
void ond_put_bytes (GByteArray *out, GBytes *bytes);

/* Leaves room for a length, and returns where the part starts. */
guint ond_begin_sized (GByteArray *out, guint length_size);
/* Fills that length in. Returns %FALSE if the part is too long for it. */
gboolean ond_end_sized (GByteArray *out, guint length_size, guint start);
