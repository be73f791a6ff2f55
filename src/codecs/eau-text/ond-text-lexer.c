#include "codecs/eau-text/ond-text-lexer.h"

#include <glib/gi18n.h>

enum {
  MAX_QUOTED_LENGTH = 24, /* The most characters of a token that an error quotes. */
  LEFT_QUOTE = 0x201c,
  RIGHT_QUOTE = 0x201d,
  NEXT_LINE = 0x85,
  LINE_SEPARATOR = 0x2028,
  PARAGRAPH_SEPARATOR = 0x2029,
  DOS_END_OF_FILE = 0x1a,
};

static inline gunichar
get_character (const char *at)
{
  return (guchar) *at < 0x80 ? (gunichar) *at : g_utf8_get_char (at);
}

static inline const char *
step (const char *at)
{
  return (guchar) *at < 0x80 ? at + 1 : g_utf8_next_char (at);
}

static inline gboolean
is_line_end (gunichar character)
{
  return character == '\n' || character == '\r' || character == NEXT_LINE ||
         character == LINE_SEPARATOR || character == PARAGRAPH_SEPARATOR;
}

/* Invisible characters, such as a zero-width space or a stray byte-order mark, count as spaces. */
static inline gboolean
is_space (gunichar character)
{
  if (character < 0x80)
    return character == ' ' || (character >= '\t' && character <= '\r') || character == '\0' ||
           character == DOS_END_OF_FILE;

  return character == NEXT_LINE || g_unichar_isspace (character) ||
         g_unichar_type (character) == G_UNICODE_FORMAT;
}

static inline gboolean
is_punctuation (gunichar character)
{
  return character == ';' || character == '{' || character == '}' || character == '=' ||
         character == '+' || character == '*';
}

static inline gboolean
is_dots (const char *at, const char *end)
{
  return at[0] == '.' && at + 1 < end && at[1] == '.';
}

static const char *
find_line_end (const char *at, const char *end)
{
  while (at < end && !is_line_end (get_character (at)))
    at = step (at);

  return at;
}

const char *
ond_text_find_next_line (const char *at, const char *end)
{
  at = find_line_end (at, end);

  if (at == end)
    return NULL;

  return at[0] == '\r' && at + 1 < end && at[1] == '\n' ? at + 2 : step (at);
}

static const char *
find_word_end (const char *at, const char *end)
{
  for (; at < end; at = step (at)) {
    const gunichar character = get_character (at);

    if (!g_ascii_isalnum (*at) && (is_space (character) || is_punctuation (character) ||
                                   character == '#' || character == '"' || is_dots (at, end)))
      break;
  }

  return at;
}

/* Word processors curl quotes, so a string that opens with a curly one may close with either. */
static OndToken
scan_string (const char *start, const char *end)
{
  const gboolean is_curly = *start != '"';
  gboolean is_escaped = FALSE;
  const char *at = step (start);

  for (; at < end && *at != '\n' && *at != '\r'; at = step (at)) {
    const gunichar character = get_character (at);

    if (!is_escaped && (character == '"' || (is_curly && character == RIGHT_QUOTE)))
      return (OndToken){ OND_TOKEN_STRING, start, step (at) };

    is_escaped = !is_escaped && character == '\\';
  }

  return (OndToken){ OND_TOKEN_OPEN_STRING, start, at };
}

static inline OndToken
scan_token (const char *at, const char *end)
{
  gunichar character;

  if (at == end)
    return (OndToken){ OND_TOKEN_END, at, at };

  character = get_character (at);

  if (is_punctuation (character))
    return (OndToken){ (OndTokenKind) character, at, at + 1 };

  if (character == '"' || character == LEFT_QUOTE)
    return scan_string (at, end);

  if (is_dots (at, end))
    return (OndToken){ OND_TOKEN_DOTS, at, at + 2 };

  return (OndToken){ OND_TOKEN_WORD, at, find_word_end (at, end) };
}

void
ond_lexer_advance (OndLexer *self)
{
  const char *at = self->token.end;

  self->gap = at;

  while (at < self->end) {
    if (*at == '#') {
      self->n_comments++;
      at = find_line_end (at, self->end);
    } else if (is_space (get_character (at))) {
      at = step (at);
    } else {
      break;
    }
  }

  self->token = scan_token (at, self->end);
}

OndLexer
ond_lexer_for_text (const char *text, const char *end)
{
  OndLexer self = { .text = text, .end = end, .token.end = text };

  ond_lexer_advance (&self);

  return self;
}

OndLexer
ond_lexer_for_bytes (GBytes *utf8)
{
  const gsize size = g_bytes_get_size (utf8);
  const char *text = size > 0 ? g_bytes_get_data (utf8, NULL) : "";

  return ond_lexer_for_text (text, text + size);
}

gboolean
ond_token_is (const OndToken *token, const char *keyword)
{
  const char *at = token->start;

  for (; at < token->end && *keyword; at++, keyword++) {
    if (*at != *keyword && !(g_ascii_isupper (*at) && *at - 'A' + 'a' == *keyword))
      return FALSE;
  }

  return at == token->end && !*keyword;
}

gboolean
ond_lexer_accept (OndLexer *self, OndTokenKind kind)
{
  if (self->token.kind != kind)
    return FALSE;

  ond_lexer_advance (self);

  return TRUE;
}

gboolean
ond_lexer_accept_word (OndLexer *self, const char *keyword)
{
  return ond_token_is (&self->token, keyword) && ond_lexer_accept (self, OND_TOKEN_WORD);
}

gboolean
ond_lexer_next_comment (const OndLexer *self, const char **cursor, OndLexer *comment)
{
  const char *at = *cursor;

  while (at < self->token.start && *at != '#')
    at++;

  if (at == self->token.start)
    return FALSE;

  *cursor = find_line_end (at, self->end);
  *comment = ond_lexer_for_text (at + 1, *cursor);

  return TRUE;
}

/* Finds the line and the column of @place, both from 1. Columns count characters, not bytes. */
static void
locate (const OndLexer *self, const char *place, guint *line, guint *column)
{
  *line = *column = 1;

  for (const char *at = self->text; at < place; at = step (at)) {
    if (!is_line_end (get_character (at))) {
      ++*column;
    } else if (*at != '\n' || at == self->text || at[-1] != '\r') {
      ++*line;
      *column = 1;
    }
  }
}

gboolean
ond_lexer_fail (const OndLexer *self,
                const char *place,
                GError **error,
                OndError code,
                const char *format,
                ...)
{
  g_autofree char *cause = NULL;
  va_list arguments;
  guint line;
  guint column;

  if (!error)
    return FALSE;

  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  locate (self, place, &line, &column);
  g_set_error (error, OND_ERROR, (int) code, "%u:%u: %s", line, column, cause);

  return FALSE;
}

/* Returns the start of @token for an error message, with control characters escaped. */
static char *
dup_quotable (const OndToken *token)
{
  GString *text = g_string_new (NULL);
  const char *at = token->start;

  for (guint i = 0; at < token->end && i < MAX_QUOTED_LENGTH; i++, at = step (at)) {
    if (g_unichar_isprint (get_character (at)))
      g_string_append_len (text, at, step (at) - at);
    else
      g_string_append_printf (text, "\\u%04x", get_character (at));
  }

  if (at < token->end)
    g_string_append (text, "…");

  return g_string_free (text, FALSE);
}

gboolean
ond_lexer_fail_expecting (const OndLexer *self, const char *wanted, GError **error)
{
  g_autofree char *found = dup_quotable (&self->token);

  if (self->token.kind == OND_TOKEN_END)
    return ond_lexer_fail (self, self->gap, error, OND_ERROR_DAMAGED,
                           /* Translators: the placeholder is such as "a number from 0 to 9". */
                           _ ("expected %s, but the text ends"), wanted);

  return ond_lexer_fail (self, self->token.start, error, OND_ERROR_DAMAGED,
                         /* Translators: the first placeholder is such as "a number from 0 to 9". */
                         _ ("expected %s, not “%s”"), wanted, found);
}

gboolean
ond_lexer_end_statement (OndLexer *self, GError **error)
{
  if (ond_lexer_accept (self, OND_TOKEN_SEMICOLON))
    return TRUE;

  /* Report the line that lacks the semicolon, not the line of the next token. */
  if (find_line_end (self->gap, self->token.start) < self->token.start)
    return ond_lexer_fail (self, self->gap, error, OND_ERROR_DAMAGED,
                           _ ("expected “;” at the end of the statement"));

  return ond_lexer_fail_expecting (self, "“;”", error);
}

/* A spare semicolon, as after a block, is an empty statement. */
static gboolean
read_statements (OndLexer *self,
                 OndTokenKind last,
                 OndStatementFunc read_statement,
                 OndGapFunc read_gap,
                 gpointer data,
                 GError **error)
{
  for (;;) {
    if (read_gap)
      read_gap (data);

    if (self->token.kind == last || self->token.kind == OND_TOKEN_END)
      return TRUE;

    if (!ond_lexer_accept (self, OND_TOKEN_SEMICOLON) && !read_statement (data, error))
      return FALSE;
  }
}

gboolean
ond_lexer_read_block (OndLexer *self,
                      OndStatementFunc read_statement,
                      OndGapFunc read_gap,
                      gpointer data,
                      GError **error)
{
  const char *open = self->token.start;

  if (!ond_lexer_accept (self, OND_TOKEN_OPEN))
    return ond_lexer_fail_expecting (self, "“{”", error);

  if (!read_statements (self, OND_TOKEN_CLOSE, read_statement, read_gap, data, error))
    return FALSE;

  return ond_lexer_accept (self, OND_TOKEN_CLOSE) ||
         ond_lexer_fail (self, open, error, OND_ERROR_DAMAGED, _ ("this “{” is never closed"));
}

gboolean
ond_lexer_read_all (OndLexer *self,
                    OndStatementFunc read_statement,
                    OndGapFunc read_gap,
                    gpointer data,
                    GError **error)
{
  return read_statements (self, OND_TOKEN_END, read_statement, read_gap, data, error);
}
