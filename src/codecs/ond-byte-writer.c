#include "codecs/ond-byte-writer.h"

static void
store_number (guint8 *place, guint size, guint32 number)
{
  for (guint i = 0; i < size; i++)
    place[i] = (guint8) (number >> 8 * (size - 1 - i));
}

void
ond_put_number (GByteArray *out, guint size, guint32 number)
{
  guint8 data[sizeof number];

  g_return_if_fail (size <= sizeof data);

  store_number (data, size, number);
  g_byte_array_append (out, data, size);
}

void
ond_put_data (GByteArray *out, gconstpointer data, gsize size)
{
  g_byte_array_append (out, data, (guint) size);
}

void
ond_put_bytes (GByteArray *out, GBytes *bytes)
{
  if (bytes)
    ond_put_data (out, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

void
ond_put_rest (GByteArray *out, const OndByteReader *in)
{
  ond_put_data (out, ond_byte_reader_peek (in), ond_byte_reader_get_left (in));
}

guint
ond_begin_sized (GByteArray *out, guint length_size)
{
  ond_put_number (out, length_size, 0);

  return out->len;
}

gboolean
ond_end_sized (GByteArray *out, guint length_size, guint start)
{
  const guint size = out->len - start;

  store_number (out->data + start - length_size, length_size, size);

  return (guint64) size >> 8 * length_size == 0;
}
