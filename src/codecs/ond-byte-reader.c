#include "codecs/ond-byte-reader.h"

#include <glib/gi18n.h>
#include <string.h>

static OndByteReader
for_data (const guint8 *data, gsize size)
{
  return (OndByteReader){ data ? data : (const guint8 *) "", 0, size };
}

OndByteReader
ond_byte_reader_for_bytes (GBytes *bytes)
{
  return for_data (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

OndByteReader
ond_byte_reader_for_array (const GByteArray *array)
{
  return for_data (array->data, array->len);
}

gboolean
ond_byte_reader_equal (const OndByteReader *a, const OndByteReader *b)
{
  const gsize size = ond_byte_reader_get_left (a);

  return size == ond_byte_reader_get_left (b) &&
         memcmp (ond_byte_reader_peek (a), ond_byte_reader_peek (b), size) == 0;
}

gboolean
ond_fail_at (GError **error, OndError code, gsize offset, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list arguments;

  if (!error)
    return FALSE;

  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  /* Translators: an offset in a file, and what is wrong there. */
  g_set_error (error, OND_ERROR, (int) code, _ ("at byte %zu: %s"), offset, cause);

  return FALSE;
}

gboolean
ond_byte_reader_take (OndByteReader *self,
                      gsize size,
                      const char *what,
                      OndByteReader *part,
                      GError **error)
{
  const gsize left = ond_byte_reader_get_left (self);

  if (size > left) {
    /* Translators: the first placeholder is a part of a file, such as "a note". */
    ond_fail_at (error, OND_ERROR_DAMAGED, self->offset,
                 _ ("%s is cut off (bytes needed: %zu, left: %zu)"), what, size, left);
    return FALSE;
  }

  *part = (OndByteReader){ self->file, self->offset, self->offset + size };
  self->offset += size;

  return TRUE;
}

gboolean
ond_byte_reader_read (OndByteReader *self,
                      guint size,
                      const char *what,
                      guint32 *number,
                      GError **error)
{
  OndByteReader part;

  *number = 0;

  if (!ond_byte_reader_take (self, size, what, &part, error))
    return FALSE;

  for (gsize i = part.offset; i < part.end; i++)
    *number = *number << 8 | part.file[i];

  return TRUE;
}

gboolean
ond_byte_reader_read_u8 (OndByteReader *self, const char *what, guint8 *number, GError **error)
{
  guint32 wide;
  const gboolean ok = ond_byte_reader_read (self, sizeof *number, what, &wide, error);

  *number = (guint8) wide;

  return ok;
}

gboolean
ond_byte_reader_read_u16 (OndByteReader *self, const char *what, guint16 *number, GError **error)
{
  guint32 wide;
  const gboolean ok = ond_byte_reader_read (self, sizeof *number, what, &wide, error);

  *number = (guint16) wide;

  return ok;
}

gboolean
ond_byte_reader_take_sized (OndByteReader *self,
                            guint length_size,
                            const char *what,
                            OndByteReader *part,
                            GError **error)
{
  guint32 size;

  return ond_byte_reader_read (self, length_size, what, &size, error) &&
         ond_byte_reader_take (self, size, what, part, error);
}

GBytes *
ond_byte_reader_dup_rest (OndByteReader *self)
{
  const gsize left = ond_byte_reader_get_left (self);
  GBytes *rest = left > 0 ? g_bytes_new (ond_byte_reader_peek (self), left) : NULL;

  self->offset = self->end;

  return rest;
}
