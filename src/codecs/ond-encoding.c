#include "codecs/ond-encoding.h"

#include "codecs/ond-byte-writer.h"

#include <string.h>

enum {
  FIRST_HALF_WIDTH_KANA = 0xff61,
  LAST_HALF_WIDTH_KANA = 0xff9f,
};

static gboolean
is_ascii_letter (gunichar c)
{
  return c < 0x80 && g_ascii_isalpha ((char) c);
}

static gboolean
is_half_width_kana (gunichar c)
{
  return c >= FIRST_HALF_WIDTH_KANA && c <= LAST_HALF_WIDTH_KANA;
}

/* Matches kana, full-width letters and Japanese punctuation. In Windows-1252 their first byte is
 * unused, a low quote or a florin sign, so they are strong evidence of Shift-JIS. */
static gboolean
is_surely_japanese (gunichar c)
{
  return (c >= 0x3000 && c <= 0x30ff) || (c >= 0xff01 && c < FIRST_HALF_WIDTH_KANA);
}

/* Shift-JIS sorts kanji by frequency. These lead bytes start the common ones, of level 1. */
static gboolean
leads_common_character (guint8 byte)
{
  return byte >= 0x81 && byte <= 0x98;
}

/* Whether Windows-1252 reads @pair as a curly quote or a dash, followed by a letter. */
static gboolean
could_be_punctuation (const guint8 *pair)
{
  return pair[0] >= 0x91 && pair[0] <= 0x97 && g_ascii_isalpha (pair[1]);
}

/* Whether Windows-1252 reads @pair as an accented letter and another letter, as in "çã". */
static gboolean
could_be_letters (const guint8 *pair)
{
  return pair[1] < 0x80 || pair[1] >= 0xc0;
}

/* Western text is often valid Shift-JIS: "ût" is a rare kanji, "’s" a common one, and "É" a
 * half-width kana. But they then stand alone among Latin letters, while Japanese comes in runs.
 * Returns the evidence for Japanese, less that against it. */
static int
weigh_as_japanese (const guint8 *source, const char *decoded)
{
  gunichar before = 0;
  int weight = 0;

  for (const char *at = decoded; *at; at = g_utf8_next_char (at)) {
    const gunichar c = g_utf8_get_char (at);
    const gunichar after = g_utf8_get_char (g_utf8_next_char (at));
    const gboolean is_in_word = is_ascii_letter (before) || is_ascii_letter (after);
    const gboolean is_in_run = before >= 0x80 || after >= 0x80;
    const gboolean is_single_byte = c < 0x80 || is_half_width_kana (c);

    if (is_surely_japanese (c))
      weight += 4;
    else if (is_half_width_kana (c))
      weight += is_in_run && !is_in_word ? 1 : -1;
    else if (!is_single_byte && !leads_common_character (*source))
      weight += is_in_word || could_be_letters (source) ? -2 : 1;
    else if (!is_single_byte && could_be_punctuation (source) && is_in_word)
      weight -= 2;
    else if (!is_single_byte)
      weight += is_in_run || source[1] >= 0x80 ? 3 : is_in_word ? -1 : 1;

    source += is_single_byte ? 1 : 2;
    before = c;
  }

  return weight;
}

/* A name of fixed width may stop half-way through its last character. */
static char *
decode_shift_jis (const char *text)
{
  gsize n_read = 0;
  g_autofree char *decoded = g_convert (text, -1, "UTF-8", "CP932", &n_read, NULL, NULL);

  if (!decoded || weigh_as_japanese ((const guint8 *) text, decoded) <= (text[n_read] ? 3 : 0))
    return NULL;

  return g_steal_pointer (&decoded);
}

/* Windows-1252 leaves five bytes unused. They become "?", so the rest is still decoded. */
static char *
decode_western (const char *text)
{
  g_autofree char *known = g_strdelimit (g_strdup (text), "\x81\x8d\x8f\x90\x9d", '?');
  char *decoded = g_convert (known, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);

  return decoded ? decoded : g_utf8_make_valid (text, -1);
}

/* Returns whether @text is UTF-8. A cut-off last character is removed, provided that a whole
 * non-ASCII character comes before it. */
static gboolean
trim_to_utf8 (char *text)
{
  const char *end;
  g_autofree char *whole = NULL;

  if (g_utf8_validate (text, -1, &end))
    return TRUE;

  whole = g_strndup (text, (gsize) (end - text));

  if (g_str_is_ascii (whole) ||
      g_utf8_get_char_validated (end, (gssize) strlen (end)) != (gunichar) -2)
    return FALSE;

  text[end - text] = '\0';

  return TRUE;
}

char *
ond_decode_name (const guint8 *data, gsize size)
{
  static const char mark[] = "\xef\xbb\xbf";
  g_autofree char *copy = g_strndup ((const char *) data, size);
  char *text = copy && g_str_has_prefix (copy, mark) ? copy + strlen (mark) : copy;
  char *decoded;

  if (!text || !*text)
    return NULL;

  if (trim_to_utf8 (text))
    return g_strdup (text);

  decoded = decode_shift_jis (text);

  return decoded ? decoded : decode_western (text);
}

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

/* EAU-Text starts with an ASCII character, so its zero bytes show the width and byte order. */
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

/* g_convert() would fail at the first damaged character, even if that is in a comment. */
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

/* Decodes line by line, because a file that two editors have saved may be partly UTF-8. */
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

static gsize
measure_utf8_mark (const guint8 *data, gsize size)
{
  static const guint8 mark[] = { 0xef, 0xbb, 0xbf };

  return size >= sizeof mark && memcmp (data, mark, sizeof mark) == 0 ? sizeof mark : 0;
}

GBytes *
ond_decode_text (GBytes *bytes)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  const gsize start = measure_utf8_mark (data, size);
  WideEncoding encoding;

  if (size == 0)
    return g_bytes_new_static ("", 0);

  if (find_wide_encoding (data, size, &encoding))
    return decode_wide (data, size, encoding);

  if (is_utf8 ((const char *) data + start, size - start))
    return g_bytes_new_from_bytes (bytes, start, size - start);

  return decode_windows_1252 (data + start, size - start);
}

GBytes *
ond_decode_string (const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));

  return ond_decode_text (bytes);
}

/* Takes the line at *@offset, with the character that ends it. */
static GBytes *
take_line (GBytes *text, gsize *offset, WideEncoding encoding)
{
  const guint8 *data = g_bytes_get_data (text, NULL);
  const gsize start = *offset;
  gunichar unit = 0;

  while (unit != '\n' && unit != '\r' && *offset + encoding.width <= g_bytes_get_size (text)) {
    unit = get_unit (data + *offset, encoding);
    *offset += encoding.width;
  }

  return g_bytes_new_from_bytes (text, start, *offset - start);
}

static gboolean
is_ascii (GBytes *line)
{
  const guint8 *data = g_bytes_get_data (line, NULL);

  for (gsize i = 0; i < g_bytes_get_size (line); i++) {
    if (data[i] >= N_ASCII)
      return FALSE;
  }

  return TRUE;
}

static const WideEncoding narrow = { .width = 1 };

/* Maps each decoded line of @file that is not ASCII to its bytes, which decoding may have lost. */
static GHashTable *
map_lines (GBytes *file, gsize mark_size, WideEncoding encoding)
{
  GHashTable *lines = g_hash_table_new_full (
    g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, (GDestroyNotify) g_bytes_unref);
  g_autoptr (GBytes) utf8 = ond_decode_text (file);
  gsize file_offset = mark_size;

  for (gsize offset = 0; offset < g_bytes_get_size (utf8);) {
    g_autoptr (GBytes) line = take_line (utf8, &offset, narrow);
    g_autoptr (GBytes) bytes = take_line (file, &file_offset, encoding);

    if (!is_ascii (line))
      g_hash_table_insert (lines, g_steal_pointer (&line), g_steal_pointer (&bytes));
  }

  return lines;
}

static void
put_unit (GByteArray *out, gunichar unit, WideEncoding encoding)
{
  for (guint i = 0; i < encoding.width; i++)
    ond_put_number (out, 1, unit >> 8 * (encoding.is_big_endian ? encoding.width - 1 - i : i));
}

static void
encode_wide (GByteArray *out, GBytes *line, WideEncoding encoding)
{
  const char *text = g_bytes_get_data (line, NULL);

  for (const char *at = text; at < text + g_bytes_get_size (line); at = g_utf8_next_char (at)) {
    gunichar character = g_utf8_get_char (at);

    if (encoding.width == 2 && character >= FIRST_ASTRAL) {
      put_unit (out, FIRST_HIGH_SURROGATE + ((character - FIRST_ASTRAL) >> 10), encoding);
      character = FIRST_LOW_SURROGATE + (character & ~(gunichar) SURROGATE_MASK & G_MAXUINT16);
    }

    put_unit (out, character, encoding);
  }
}

/* Bytes that happen to be valid UTF-8 would be read as that, so their line stays UTF-8 too. */
static void
encode_windows_1252 (GByteArray *out, GBytes *line)
{
  gsize size = 0;
  g_autofree char *encoded =
    is_ascii (line) ? NULL
                    : g_convert (g_bytes_get_data (line, NULL), (gssize) g_bytes_get_size (line),
                                 "WINDOWS-1252", "UTF-8", NULL, &size, NULL);

  if (encoded && !is_utf8 (encoded, size))
    ond_put_data (out, encoded, size);
  else
    ond_put_bytes (out, line);
}

GBytes *
ond_encode_text_like (GBytes *utf8, GBytes *like)
{
  GByteArray *out = g_byte_array_new ();
  g_autoptr (GHashTable) lines = NULL;
  gsize size;
  const guint8 *data = g_bytes_get_data (like, &size);
  gsize mark_size = measure_utf8_mark (data, size);
  WideEncoding encoding = narrow;

  if (find_wide_encoding (data, size, &encoding) && get_unit (data, encoding) == BYTE_ORDER_MARK)
    mark_size = encoding.width;

  ond_put_data (out, data, mark_size);

  if (encoding.width == 1 && (size == 0 || is_utf8 ((const char *) data, size))) {
    ond_put_bytes (out, utf8);
    return g_byte_array_free_to_bytes (out);
  }

  lines = map_lines (like, mark_size, encoding);

  for (gsize offset = 0; offset < g_bytes_get_size (utf8);) {
    g_autoptr (GBytes) line = take_line (utf8, &offset, narrow);
    GBytes *known = g_hash_table_lookup (lines, line);

    if (known)
      ond_put_bytes (out, known);
    else if (encoding.width > 1)
      encode_wide (out, line, encoding);
    else
      encode_windows_1252 (out, line);
  }

  return g_byte_array_free_to_bytes (out);
}
