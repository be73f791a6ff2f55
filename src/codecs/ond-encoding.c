#include "codecs/ond-encoding.h"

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

/* Kana, full-width letters and Japanese punctuation. In Windows-1252 their first byte is unused,
 * a low quote or a florin sign, so they settle the matter. */
static gboolean
is_surely_japanese (gunichar c)
{
  return (c >= 0x3000 && c <= 0x30ff) || (c >= 0xff01 && c < FIRST_HALF_WIDTH_KANA);
}

/* Shift-JIS sorts its kanji by how common they are: these start the first level. */
static gboolean
leads_common_character (guint8 byte)
{
  return byte >= 0x81 && byte <= 0x98;
}

/* Curly quotes and dashes, which a letter follows as often as not. */
static gboolean
could_be_punctuation (const guint8 *pair)
{
  return pair[0] >= 0x91 && pair[0] <= 0x97 && g_ascii_isalpha (pair[1]);
}

/* An accented letter and another letter, as in "çã" or "ût". */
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

/* Windows-1252 leaves five bytes unused, which must not cost the rest of the name. */
static char *
decode_western (const char *text)
{
  g_autofree char *known = g_strdelimit (g_strdup (text), "\x81\x8d\x8f\x90\x9d", '?');
  char *decoded = g_convert (known, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);

  return decoded ? decoded : g_utf8_make_valid (text, -1);
}

/* UTF-8 that was cut in its last character is known by the whole ones before that. */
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
