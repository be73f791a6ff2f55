/* Changes the values of a statement in place, so that its other tokens and its comments stay. */

#include "codecs/eau-text/ond-text-output.h"

#include "codecs/eau-text/ond-text-values.h"

#include <string.h>

typedef struct {
  const char *gap;
  OndToken token;
} Word;

typedef struct {
  OndTextOutput *out;
  GArray *original;
  GArray *old; /* The writer's words from before the edit if they correspond to @original, or else
                  those. */
  GArray *new;
  gboolean is_envelope;
} Change;

static GArray *
split_words (const OndStatement *statement)
{
  GArray *words = g_array_new (FALSE, FALSE, sizeof (Word));

  for (OndLexer in = ond_statement_get_lexer (statement); in.token.kind != OND_TOKEN_END;
       ond_lexer_advance (&in)) {
    const Word word = { words->len > 0 ? in.gap : statement->start, in.token };

    g_array_append_val (words, word);
  }

  return words;
}

static const OndToken *
get_token (const GArray *words, guint index)
{
  return &g_array_index (words, Word, index).token;
}

static gboolean
has_same_text (const OndToken *a, const OndToken *b)
{
  const gsize size = (gsize) (a->end - a->start);

  return b->end - b->start == a->end - a->start &&
         (a->kind == OND_TOKEN_WORD ? g_ascii_strncasecmp (a->start, b->start, size)
                                    : memcmp (a->start, b->start, size)) == 0;
}

/* Returns -1 if @token is not a whole number. */
static gint64
get_number (const OndToken *token)
{
  OndLexer in = ond_lexer_for_text (token->start, token->end);
  guint32 number;

  return ond_text_read_number (&in, 0, G_MAXINT32, &number, NULL) ? (gint64) number : -1;
}

static gboolean
has_same_number (const OndToken *a, const OndToken *b)
{
  return get_number (a) >= 0 && get_number (a) == get_number (b);
}

/* Outside an envelope, what looks like a number may be part of a hex dump. */
static gboolean
is_unchanged (const Change *self, guint old_index, guint new_index)
{
  const OndToken *a = get_token (self->old, old_index);
  const OndToken *b = get_token (self->new, new_index);

  return has_same_text (a, b) || (self->is_envelope && has_same_number (a, b));
}

static gboolean
have_same_form (const GArray *a, const GArray *b)
{
  for (guint i = 0; a->len == b->len && i < a->len; i++) {
    if (get_token (a, i)->kind != get_token (b, i)->kind)
      return FALSE;
  }

  return a->len == b->len && has_same_text (get_token (a, 0), get_token (b, 0));
}

/* Writes the gap of @word and then @token, and keeps two words from running together. */
static void
put_word (OndTextOutput *out, const Word *word, const OndToken *token)
{
  ond_text_output_copy (out, word->gap, word->token.start);

  if (token->kind == OND_TOKEN_WORD && out->text->len > 0 &&
      g_ascii_isalnum (out->text->str[out->text->len - 1]))
    g_string_append_c (out->text, ' ');

  ond_text_output_copy (out, token->start, token->end);
}

static gboolean
is_hex (const OndToken *token)
{
  return token->end - token->start > 2 && g_ascii_tolower (token->start[1]) == 'x';
}

/* A changed number stays in the base that it was written in. The writer's decimals have no leading
 * zeros, which tells them from the parts of a hex dump that could have the same value. */
static void
put_changed_word (const Change *self, guint index)
{
  const Word *word = &g_array_index (self->original, Word, index);
  const OndToken *old = get_token (self->old, index);
  OndToken new = *get_token (self->new, index);
  const gboolean is_number = is_hex (old) || *old->start != '0' || old->end - old->start == 1;
  g_autofree char *respelled = NULL;

  if (is_number && is_hex (&word->token) != is_hex (old) && has_same_number (&word->token, old) &&
      get_number (&new) >= 0) {
    respelled = is_hex (old)
                  ? g_strdup_printf ("%u", (guint) get_number (&new))
                  : g_strdup_printf ("0x%0*x", (int) (word->token.end - word->token.start) - 2,
                                     (guint) get_number (&new));
    new = (OndToken){ OND_TOKEN_WORD, respelled, respelled + strlen (respelled) };
  }

  put_word (self->out, word, &new);
}

static void
put_words (OndTextOutput *out, const GArray *words, guint first, guint end)
{
  for (guint i = first; i < end; i++)
    put_word (out, &g_array_index (words, Word, i), get_token (words, i));
}

/* Replaces the words between those that both versions start with and those that they end with. */
static void
put_resized (const Change *self)
{
  const guint n_common = MIN (self->old->len, self->new->len);
  guint n_first = 0;
  guint n_last = 0;

  while (n_first < n_common && is_unchanged (self, n_first, n_first))
    n_first++;

  /* A point of an envelope is added or removed along with its own plus sign. */
  n_first -= n_first > 0 && get_token (self->new, n_first - 1)->kind == OND_TOKEN_PLUS;

  while (n_first + n_last < n_common &&
         is_unchanged (self, self->old->len - 1 - n_last, self->new->len - 1 - n_last))
    n_last++;

  put_words (self->out, self->original, 0, n_first);
  put_words (self->out, self->new, n_first, self->new->len - n_last);

  for (guint i = n_first; i < self->original->len - n_last; i++) {
    const Word *word = &g_array_index (self->original, Word, i);

    if (i > 0 && memchr (word->gap, '#', (gsize) (word->token.start - word->gap)))
      ond_text_output_copy (self->out, word->gap, word->token.start);
  }

  put_words (self->out, self->original, self->original->len - n_last, self->original->len);
}

void
ond_text_output_put_values (OndTextOutput *self,
                            const OndStatement *original,
                            const OndStatement *before,
                            const OndStatement *after)
{
  g_autoptr (GArray) original_words = split_words (original);
  g_autoptr (GArray) before_words = before ? split_words (before) : NULL;
  g_autoptr (GArray) after_words = split_words (after);
  Change change = { self, original_words, original_words, after_words };

  if (before && have_same_form (original_words, before_words))
    change.old = before_words;

  for (guint i = 0; i < after_words->len; i++)
    change.is_envelope |= get_token (after_words, i)->kind == OND_TOKEN_EQUALS;

  if (original_words->len != after_words->len) {
    put_resized (&change);
    return;
  }

  for (guint i = 0; i < original_words->len; i++) {
    if (is_unchanged (&change, i, i))
      put_words (self, original_words, i, i + 1);
    else
      put_changed_word (&change, i);
  }
}
