/* ond-byte-reader.h: reads binary input with bounds checks, and reports where it is damaged. */

#pragma once

#include "model/ond-error.h"

/* A range of a file that is still to be read. It borrows the bytes, and may be copied. */
typedef struct {
  const guint8 *file; /* The start of the whole file, from which offsets count. */
  gsize offset;
  gsize end;
} OndByteReader;

OndByteReader ond_byte_reader_for_bytes (GBytes *bytes);
OndByteReader ond_byte_reader_for_array (const GByteArray *array);

/* Compares the bytes that are left. */
gboolean ond_byte_reader_equal (const OndByteReader *a, const OndByteReader *b);

static inline gsize
ond_byte_reader_get_left (const OndByteReader *self)
{
  return self->end - self->offset;
}

static inline const guint8 *
ond_byte_reader_peek (const OndByteReader *self)
{
  return self->file + self->offset;
}

/* If too few bytes are left, these fail with an error that says that @what is cut off. @what is
 * a translated noun phrase. Numbers are big-endian. */
gboolean ond_byte_reader_take (OndByteReader *self,
                               gsize size,
                               const char *what,
                               OndByteReader *part,
                               GError **error);
gboolean ond_byte_reader_read (OndByteReader *self,
                               guint size,
                               const char *what,
                               guint32 *number,
                               GError **error);
gboolean ond_byte_reader_read_u8 (OndByteReader *self,
                                  const char *what,
                                  guint8 *number,
                                  GError **error);
gboolean ond_byte_reader_read_u16 (OndByteReader *self,
                                   const char *what,
                                   guint16 *number,
                                   GError **error);
/* Reads a length of @length_size bytes, then takes that many bytes as @part. */
gboolean ond_byte_reader_take_sized (OndByteReader *self,
                                     guint length_size,
                                     const char *what,
                                     OndByteReader *part,
                                     GError **error);

/* Consumes and returns the remaining bytes, or %NULL if there are none. */
GBytes *ond_byte_reader_dup_rest (OndByteReader *self);

/* Sets an error that starts with @offset, and returns %FALSE. */
gboolean ond_fail_at (GError **error, OndError code, gsize offset, const char *format, ...)
  G_GNUC_PRINTF (4, 5);
