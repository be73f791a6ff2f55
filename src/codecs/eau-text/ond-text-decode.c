#include "codecs/eau-text/ond-text-decode.h"

#include <string.h>

enum {
  REPLACEMENT = 0xfffd,
  BYTE_ORDER_MARK = 0xfeff,
  FIRST_HIGH_SURROGATE = 0xd800,
  FIRST_LOW_SURROGATE = 0xdc00,
  SURROGATE_MASK = 0xfc00,
  FIRST_ASTRAL = 0x10000,
  N_ASCII = 0x80,
};

typedef struct {
  guint width; /* Bytes in a code unit. */
  gboolean is_big_endian;
} WideEncoding;

static gunichar
get_unit (const guint8 *data, WideEncoding encoding)
{
  gunichar unit = 0;

  for (guint i = 0; i < encoding.width; i++)
    unit = unit << 8 | data[encoding.is_big_endian ? i : encoding.width - 1 - i];

  return unit;
}

/* EAU-Text starts with an ASCII character, so its zero bytes tell as much as a mark does. */
static gboolean
find_wide_encoding (const guint8 *data, gsize size, WideEncoding *found)
{
  static const WideEncoding encodings[] = { { 4, FALSE }, { 4, TRUE }, { 2, FALSE }, { 2, TRUE } };

  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++) {
    const gunichar first = size >= encodings[i].width ? get_unit (data, encodings[i]) : 0;

    if (first == BYTE_ORDER_MARK || (first > 0 && first < N_ASCII)) {
      *found = encodings[i];
      return TRUE;
    }
  }

  return FALSE;
}

static inline void
append_character (GString *text, gunichar character)
{
  if (character < N_ASCII)
    g_string_append_c (text, (char) character);
  else
    g_string_append_unichar (text, g_unichar_validate (character) ? character : REPLACEMENT);
}

/* g_convert() would give up at the first damaged character, which may be in a mere comment. */
static GBytes *
decode_wide (const guint8 *data, gsize size, WideEncoding encoding)
{
  GString *text = g_string_sized_new (size / encoding.width);
  const gsize width = encoding.width;

  for (gsize i = 0; i + width <= size; i += width) {
    gunichar character = get_unit (data + i, encoding);

    if (width == 2 && (character & SURROGATE_MASK) == FIRST_HIGH_SURROGATE && i + 4 <= size) {
      const gunichar low = get_unit (data + i + width, encoding);

      if ((low & SURROGATE_MASK) == FIRST_LOW_SURROGATE) {
        character =
          FIRST_ASTRAL + ((character - FIRST_HIGH_SURROGATE) << 10) + (low - FIRST_LOW_SURROGATE);
        i += width;
      }
    }

    if (i > 0 || character != BYTE_ORDER_MARK)
      append_character (text, character);
  }

  return g_string_free_to_bytes (text);
}

static gunichar
look_up_windows_1252 (guint8 byte)
{
  g_autofree char *utf8 =
    g_convert ((const char *) &byte, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);

  return utf8 ? g_utf8_get_char (utf8) : REPLACEMENT;
}

/* Unlike g_utf8_validate(), this lets zero bytes pass, as some editors pad a file with them. */
static gboolean
is_utf8 (const char *text, gsize size)
{
  const char *const end = text + size;

  while (!g_utf8_validate_len (text, (gsize) (end - text), &text)) {
    if (*text != '\0')
      return FALSE;

    text++;
  }

  return TRUE;
}

/* Line by line, as a file that two editors have touched may be partly UTF-8. */
static GBytes *
decode_windows_1252 (const guint8 *data, gsize size)
{
  GString *text = g_string_sized_new (size);
  gunichar known[G_MAXUINT8 + 1] = { 0 };

  for (gsize start = 0, end = 0; start < size; start = end) {
    while (end < size && (end == start || (data[end] != '\n' && data[end] != '\r')))
      end++;

    if (is_utf8 ((const char *) data + start, end - start)) {
      g_string_append_len (text, (const char *) data + start, (gssize) (end - start));
      continue;
    }

    for (gsize i = start; i < end; i++) {
      if (!known[data[i]])
        known[data[i]] = data[i] < N_ASCII ? data[i] : look_up_windows_1252 (data[i]);

      append_character (text, known[data[i]]);
    }
  }

  return g_string_free_to_bytes (text);
}

GBytes *
ond_text_decode (GBytes *bytes)
{
  static const guint8 utf8_mark[] = { 0xef, 0xbb, 0xbf };
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  gsize start = 0;
  WideEncoding encoding;

  if (size == 0)
    return g_bytes_new_static ("", 0);

  if (find_wide_encoding (data, size, &encoding))
    return decode_wide (data, size, encoding);

  if (size >= sizeof utf8_mark && memcmp (data, utf8_mark, sizeof utf8_mark) == 0)
    start = sizeof utf8_mark;

  if (is_utf8 ((const char *) data + start, size - start))
    return g_bytes_new_from_bytes (bytes, start, size - start);

  return decode_windows_1252 (data + start, size - start);
}
