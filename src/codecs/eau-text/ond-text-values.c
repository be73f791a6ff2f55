#include "codecs/eau-text/ond-text-values.h"

#include "model/ond-module-type.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
  ESCAPE_DIGITS = 4,
  MAX_DECIMALS = 4, /* Enough for every 256th to be told apart, and every 16th to be exact. */
  FIRST_HIGH_SURROGATE = 0xd800,
  LAST_HIGH_SURROGATE = 0xdbff,
};

static const char *
skip_hex_prefix (const OndToken *token)
{
  const char *at = token->start;

  return token->end - at > 2 && at[0] == '0' && (at[1] == 'x' || at[1] == 'X') ? at + 2 : at;
}

static inline guint
get_digit (char character)
{
  return g_ascii_isdigit (character) ? (guint) (character - '0')
                                     : (guint) g_ascii_xdigit_value (character);
}

static gboolean
parse_number (const OndToken *token, guint32 maximum, guint32 *number)
{
  const char *at = skip_hex_prefix (token);
  const guint base = at == token->start ? 10 : 16;
  guint64 value = 0;

  if (token->kind != OND_TOKEN_WORD)
    return FALSE;

  for (; at < token->end; at++) {
    const guint digit = get_digit (*at);

    value = value * base + digit;

    if (digit >= base || value > maximum)
      return FALSE;
  }

  *number = (guint32) value;

  return TRUE;
}

gboolean
ond_text_read_number (OndLexer *in,
                      guint32 minimum,
                      guint32 maximum,
                      guint32 *number,
                      GError **error)
{
  g_autofree char *wanted = NULL;

  *number = 0;

  if (parse_number (&in->token, maximum, number) && *number >= minimum)
    return ond_lexer_accept (in, OND_TOKEN_WORD);

  wanted = g_strdup_printf (_ ("a whole number from %u to %u"), minimum, maximum);

  return ond_lexer_fail_expecting (in, wanted, error);
}

gboolean
ond_text_read_u8 (OndLexer *in, guint8 *number, GError **error)
{
  guint32 wide;

  if (!ond_text_read_number (in, 0, G_MAXUINT8, &wide, error))
    return FALSE;

  *number = (guint8) wide;

  return TRUE;
}

static gboolean
parse_decimal (const OndToken *token, guint32 maximum, guint32 *number)
{
  g_autofree char *text = g_strndup (token->start, (gsize) (token->end - token->start));
  char *end;
  const double value = round (g_ascii_strtod (text, &end) * OND_FIXED_ONE);

  if (end == text || *end || text[strspn (text, "0123456789.")] || value > maximum)
    return FALSE;

  *number = (guint32) value;

  return TRUE;
}

gboolean
ond_text_read_fixed (OndLexer *in, guint32 maximum, guint32 *number, GError **error)
{
  const gboolean is_hex = skip_hex_prefix (&in->token) > in->token.start;
  g_autoptr (GString) most = NULL;
  g_autofree char *wanted = NULL;

  if ((is_hex ? parse_number : parse_decimal) (&in->token, maximum, number))
    return ond_lexer_accept (in, OND_TOKEN_WORD);

  most = g_string_new (NULL);
  ond_text_put_fixed (most, maximum);
  /* Translators: the placeholder is a decimal, such as 255.996. */
  wanted = g_strdup_printf (_ ("a number from 0 to %s"), most->str + 1);

  return ond_lexer_fail_expecting (in, wanted, error);
}

/* Writes sixteenths exactly, and other numbers with the fewest decimals that read back the same. */
void
ond_text_put_fixed (GString *out, guint32 number)
{
  static const char *const formats[MAX_DECIMALS] = { "%.1f", "%.2f", "%.3f", "%.4f" };
  const double tolerance = number % 16 == 0 ? 1e-9 : 0.5;
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  for (guint i = 0; i < MAX_DECIMALS; i++) {
    g_ascii_formatd (text, sizeof text, formats[i], (double) number / OND_FIXED_ONE);

    if (fabs (g_ascii_strtod (text, NULL) * OND_FIXED_ONE - number) < tolerance)
      break;
  }

  g_string_append_printf (out, " %s", text);
}

static gboolean
parse_unicode_escape (const char **at, const char *end, gunichar2 *unit)
{
  const char *digits = *at + 2;

  if (end - *at < 2 + ESCAPE_DIGITS || (*at)[0] != '\\' || (*at)[1] != 'u')
    return FALSE;

  *unit = 0;

  for (guint i = 0; i < ESCAPE_DIGITS; i++) {
    if (!g_ascii_isxdigit (digits[i]))
      return FALSE;

    *unit = (gunichar2) (*unit << 4 | get_digit (digits[i]));
  }

  *at = digits + ESCAPE_DIGITS;

  return *unit != 0;
}

/* Appends the character of the JSON escape at *@at, and advances *@at past it. */
static gboolean
append_escape (GString *text, const char **at, const char *end)
{
  static const char letters[] = "\"\\/bfnrt";
  static const char meanings[] = "\"\\/\b\f\n\r\t";
  const char *letter = memchr (letters, (*at)[1], sizeof letters - 1);
  g_autofree char *utf8 = NULL;
  gunichar2 units[2];
  glong n_units = 1;

  if (letter) {
    g_string_append_c (text, meanings[letter - letters]);
    *at += 2;
    return TRUE;
  }

  if (!parse_unicode_escape (at, end, &units[0]))
    return FALSE;

  if (units[0] >= FIRST_HIGH_SURROGATE && units[0] <= LAST_HIGH_SURROGATE &&
      !parse_unicode_escape (at, end, &units[n_units++]))
    return FALSE;

  utf8 = g_utf16_to_utf8 (units, n_units, NULL, NULL, NULL);

  if (utf8)
    g_string_append (text, utf8);

  return utf8 != NULL;
}

char *
ond_text_read_string (OndLexer *in, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);
  const char *end;

  if (in->token.kind == OND_TOKEN_OPEN_STRING) {
    ond_lexer_fail (in, in->token.start, error, OND_ERROR_DAMAGED,
                    _ ("this string has no closing quote on its line"));
    return NULL;
  }

  if (in->token.kind != OND_TOKEN_STRING) {
    ond_lexer_fail_expecting (in, _ ("a string in double quotes"), error);
    return NULL;
  }

  end = g_utf8_prev_char (in->token.end);

  for (const char *at = g_utf8_next_char (in->token.start); at < end;) {
    const char *start = at;

    if (*at != '\\' && *at != '\0') {
      g_string_append_c (text, *at++);
    } else if (*at == '\0' || !append_escape (text, &at, end)) {
      ond_lexer_fail (
        in, start, error, OND_ERROR_DAMAGED,
        _ (
          "this is no character or JSON escape that a name can hold; a backslash is written \\\\"));
      return NULL;
    }
  }

  ond_lexer_advance (in);

  return g_string_free (g_steal_pointer (&text), FALSE);
}

void
ond_text_put_string (GString *out, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  g_string_append_c (out, '"');

  for (const char *at = valid; *at; at = g_utf8_next_char (at)) {
    const gunichar character = g_utf8_get_char (at);
    const GUnicodeType type = g_unichar_type (character);

    /* The format forbids \", and \\ before the closing quote would look like it. */
    if (character == '"' || character == '\\' || type == G_UNICODE_CONTROL ||
        type == G_UNICODE_LINE_SEPARATOR || type == G_UNICODE_PARAGRAPH_SEPARATOR)
      g_string_append_printf (out, "\\u%04x", character);
    else
      g_string_append_unichar (out, character);
  }

  g_string_append_c (out, '"');
}

gboolean
ond_text_read_hex (OndLexer *in, gsize max_size, GByteArray *bytes, GError **error)
{
  for (; in->token.kind == OND_TOKEN_WORD; ond_lexer_advance (in)) {
    for (const char *at = skip_hex_prefix (&in->token); at < in->token.end; at += 2) {
      guint8 byte;

      if (at + 1 == in->token.end || !g_ascii_isxdigit (at[0]) || !g_ascii_isxdigit (at[1]))
        return ond_lexer_fail_expecting (in, _ ("pairs of hex digits or “;”"), error);

      if (bytes->len >= max_size)
        return ond_lexer_fail (in, at, error, OND_ERROR_DAMAGED,
                               _ ("EAU holds no more than %zu bytes here"), max_size);

      byte = (guint8) (get_digit (at[0]) << 4 | get_digit (at[1]));
      g_byte_array_append (bytes, &byte, 1);
    }
  }

  return TRUE;
}

void
ond_text_put_hex (GString *out, const guint8 *data, gsize size)
{
  static const char digits[] = "0123456789abcdef";

  for (gsize i = 0; i < size; i++) {
    if (i % 2 == 0)
      g_string_append_c (out, ' ');

    g_string_append_c (out, digits[data[i] >> 4]);
    g_string_append_c (out, digits[data[i] & 0x0f]);
  }
}

/* Reads `SOFT` or `SOFT..HARD`. */
static gboolean
read_pair (OndLexer *in, OndEnvelope *envelope, guint16 pair[OND_N_CURVES], GError **error)
{
  guint32 number;

  if (!ond_text_read_number (in, 0, G_MAXUINT16, &number, error))
    return FALSE;

  pair[OND_SOFT] = (guint16) number;

  if (ond_lexer_accept (in, OND_TOKEN_DOTS)) {
    envelope->has_velocity = TRUE;

    if (!ond_text_read_number (in, 0, G_MAXUINT16, &number, error))
      return FALSE;
  }

  pair[OND_HARD] = (guint16) number;

  return TRUE;
}

static gboolean
read_point (OndLexer *in, OndEnvelope *envelope, GError **error)
{
  OndEnvelopePoint *point = &envelope->points[envelope->n_points];

  if (envelope->n_points == OND_ENVELOPE_MAX_POINTS)
    return ond_lexer_fail (in, in->token.start, error, OND_ERROR_DAMAGED,
                           _ ("an envelope holds no more than %d points"), OND_ENVELOPE_MAX_POINTS);

  ond_lexer_advance (in);

  if (!read_pair (in, envelope, point->ms, error))
    return FALSE;

  if (!ond_lexer_accept (in, OND_TOKEN_EQUALS))
    return ond_lexer_fail_expecting (in, _ ("“=” and the value of the point"), error);

  if (!read_pair (in, envelope, point->value, error))
    return FALSE;

  if (in->token.kind == OND_TOKEN_STAR && envelope->has_sustain)
    return ond_lexer_fail (in, in->token.start, error, OND_ERROR_DAMAGED,
                           _ ("an envelope has only one sustain point"));

  if (ond_lexer_accept (in, OND_TOKEN_STAR)) {
    envelope->has_sustain = TRUE;
    envelope->sustain = envelope->n_points;
  }

  envelope->n_points++;

  return TRUE;
}

gboolean
ond_text_read_envelope (OndLexer *in, OndEnvelope *envelope, GError **error)
{
  *envelope = (OndEnvelope){ .has_initial = ond_lexer_accept (in, OND_TOKEN_EQUALS) };

  if (envelope->has_initial && !read_pair (in, envelope, envelope->initial, error))
    return FALSE;

  if (in->token.kind == OND_TOKEN_STAR)
    return ond_lexer_fail (in, in->token.start, error, OND_ERROR_DAMAGED,
                           _ ("the initial value cannot be the sustain point"));

  while (in->token.kind == OND_TOKEN_PLUS) {
    if (!read_point (in, envelope, error))
      return FALSE;
  }

  if (in->token.kind == OND_TOKEN_EQUALS ||
      (in->token.kind == OND_TOKEN_WORD && g_ascii_isdigit (*in->token.start)))
    return ond_lexer_fail_expecting (in, _ ("“+” and the time of a point"), error);

  envelope->is_default = !envelope->has_initial && envelope->n_points == 0;

  return TRUE;
}

/* If *@needs_range is set, writes a range even for equal values, to mark a velocity envelope. */
static void
put_pair (GString *out, char prefix, const guint16 pair[OND_N_CURVES], gboolean *needs_range)
{
  const char *format = prefix == '=' ? "0x%04x" : "%u";

  g_string_append_printf (out, " %c", prefix);
  g_string_append_printf (out, format, pair[OND_SOFT]);

  if (pair[OND_SOFT] != pair[OND_HARD] || *needs_range) {
    g_string_append (out, "..");
    g_string_append_printf (out, format, pair[OND_HARD]);
    *needs_range = FALSE;
  }
}

static gboolean
has_equal_curves (const OndEnvelope *envelope)
{
  OndEnvelope soft = *envelope;

  soft.has_velocity = FALSE;
  ond_envelope_normalize (&soft);
  soft.has_velocity = envelope->has_velocity;

  return ond_envelope_equal (&soft, envelope);
}

void
ond_text_put_envelope (GString *out, const OndEnvelope *envelope)
{
  gboolean needs_range = envelope->has_velocity && has_equal_curves (envelope);

  /* An empty list would mean the default envelope, so a constant zero is spelled out. */
  if (envelope->has_initial || envelope->n_points == 0)
    put_pair (out, '=', envelope->initial, &needs_range);

  for (guint i = 0; i < envelope->n_points; i++) {
    put_pair (out, '+', envelope->points[i].ms, &needs_range);
    put_pair (out, '=', envelope->points[i].value, &needs_range);

    if (envelope->has_sustain && envelope->sustain == i)
      g_string_append_c (out, '*');
  }
}

static gboolean
accept_keyword (OndLexer *in, const char *const *keywords, guint n_keywords, guint *index)
{
  for (*index = 0; *index < n_keywords; ++*index) {
    if (ond_lexer_accept_word (in, keywords[*index]))
      return TRUE;
  }

  return FALSE;
}

/* Fails with a list of the expected keywords. @last, unless it is %NULL, is added to the list. */
static gboolean
fail_expecting_keyword (const OndLexer *in,
                        const char *const *keywords,
                        guint n_keywords,
                        const char *last,
                        GError **error)
{
  g_autoptr (GString) list = g_string_new (NULL);
  g_autofree char *wanted = NULL;

  if (!last)
    last = keywords[--n_keywords];

  for (guint i = 0; i < n_keywords; i++)
    g_string_append_printf (list, "%s%s", i > 0 ? ", " : "", keywords[i]);

  /* Translators: a list of keywords, and its last item. */
  wanted = n_keywords > 0 ? g_strdup_printf (_ ("%s or %s"), list->str, last) : g_strdup (last);

  return ond_lexer_fail_expecting (in, wanted, error);
}

gboolean
ond_text_read_keyword (OndLexer *in,
                       const char *const *keywords,
                       guint n_keywords,
                       guint *index,
                       GError **error)
{
  return accept_keyword (in, keywords, n_keywords, index) ||
         fail_expecting_keyword (in, keywords, n_keywords, NULL, error);
}

gboolean
ond_text_read_named_u8 (OndLexer *in,
                        const char *const *names,
                        guint n_names,
                        guint8 *number,
                        GError **error)
{
  guint index;

  if (accept_keyword (in, names, n_names, &index)) {
    *number = (guint8) index;
    return TRUE;
  }

  return ond_text_read_u8 (in, number, NULL) ||
         fail_expecting_keyword (in, names, n_names, _ ("a number from 0 to 255"), error);
}
