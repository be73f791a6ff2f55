#include "codecs/eau-text/ond-text-outline.h"

#include "codecs/eau-text/ond-text-annotations.h"
#include "codecs/ond-merge.h"

#include <string.h>

typedef struct {
  guint64 key;
  OndStatement *statement;
} Candidate;

OndStatement
ond_statement_for_file (const char *text, gsize size)
{
  return (OndStatement){ .start = text, .body = text, .end = text + size };
}

static gboolean
is_file (const OndStatement *block)
{
  return block->start == block->body;
}

OndLexer
ond_statement_get_lexer (const OndStatement *self)
{
  return ond_lexer_for_text (self->start + (*self->start == '#'), self->end);
}

gboolean
ond_statement_is (const OndStatement *self, const char *keyword)
{
  const OndLexer in = ond_statement_get_lexer (self);

  return ond_token_is (&in.token, keyword);
}

gboolean
ond_statement_has_same_text (const OndStatement *a, const OndStatement *b)
{
  return a->end - a->start == b->end - b->start &&
         memcmp (a->start, b->start, (gsize) (a->end - a->start)) == 0;
}

static void
add_annotations (GArray *statements, const OndLexer *in)
{
  const char *cursor = in->gap;
  OndLexer comment;

  while (ond_lexer_next_comment (in, &cursor, &comment)) {
    const OndStatement annotation = { .start = comment.text - 1,
                                      .end = ond_text_find_annotation_end (comment) };

    if (annotation.end)
      g_array_append_val (statements, annotation);
  }
}

static OndStatement
take_statement (OndLexer *in)
{
  const gboolean is_default = ond_lexer_accept (in, OND_TOKEN_STAR);
  const OndTokenKind last =
    in->token.kind == OND_TOKEN_CLOSE ? OND_TOKEN_OPEN : OND_TOKEN_SEMICOLON;
  OndStatement self = { .start = in->token.start, .is_default = is_default };
  guint depth = 0;

  for (; !self.end; ond_lexer_advance (in)) {
    const OndTokenKind kind = in->token.kind;

    if (kind == OND_TOKEN_END || (kind == last && depth == 0) ||
        (kind == OND_TOKEN_CLOSE && depth > 0 && --depth == 0))
      self.end = in->token.end;
    else if (kind == OND_TOKEN_OPEN && depth++ == 0)
      self.body = in->token.end;
  }

  return self;
}

/* A second `events` block is joined to the first, with the annotations between them. */
static void
add_statement (GArray *statements, const OndStatement *statement)
{
  for (guint i = statement->body && ond_statement_is (statement, "events") ? statements->len : 0;
       i > 0; i--) {
    OndStatement *first = &g_array_index (statements, OndStatement, i - 1);

    if (ond_statement_is (first, "events")) {
      first->end = statement->end;
      g_array_set_size (statements, i);
      return;
    }
  }

  g_array_append_val (statements, *statement);
}

/* Sets the lead and the line of @statement, given that the gap before it starts at @gap. Returns
 * where the part of the gap ends that belongs to the line before. */
static const char *
divide_gap (const char *gap, gboolean starts_line, OndStatement *statement)
{
  const char *second_line = starts_line ? gap : ond_text_find_next_line (gap, statement->start);

  statement->starts_line = second_line != NULL;
  statement->lead = statement->line = second_line ? second_line : gap;

  for (const char *at = second_line; at; at = ond_text_find_next_line (at, statement->start))
    statement->line = at;

  return statement->lead;
}

/* The comment lines that a file starts with stay at its top. */
static const char *
take_file_head (OndStatement *first)
{
  while (first->lead < first->line && *first->lead == '#')
    first->lead = ond_text_find_next_line (first->lead, first->line);

  return first->lead;
}

static OndStatement *
get_or_tail (OndOutline *self, guint index)
{
  return index < self->statements->len ? ond_outline_get (self, index) : &self->tail;
}

OndOutline
ond_outline_new (const OndStatement *block)
{
  OndOutline self = { .statements = g_array_new (FALSE, FALSE, sizeof (OndStatement)) };
  gboolean has_annotations;
  OndLexer in;

  if (!block || !block->body)
    return self;

  in = ond_lexer_for_text (block->body, block->end - !is_file (block));
  self.tail = (OndStatement){ .start = in.end, .end = block->end, .next = block->end };
  has_annotations =
    is_file (block) || ond_statement_is (block, "serial") || ond_statement_is (block, "chdr");

  for (;;) {
    OndStatement statement;

    if (has_annotations)
      add_annotations (self.statements, &in);

    if (in.token.kind == OND_TOKEN_END)
      break;

    if (!ond_lexer_accept (&in, OND_TOKEN_SEMICOLON)) {
      statement = take_statement (&in);
      add_statement (self.statements, &statement);
    }
  }

  self.head_end = divide_gap (block->body, is_file (block), get_or_tail (&self, 0));

  if (is_file (block))
    self.head_end = take_file_head (get_or_tail (&self, 0));

  for (guint i = 0; i < self.statements->len; i++) {
    OndStatement *statement = ond_outline_get (&self, i);

    statement->next = divide_gap (statement->end, FALSE, get_or_tail (&self, i + 1));
  }

  return self;
}

void
ond_outline_clear (OndOutline *self)
{
  g_clear_pointer (&self->statements, g_array_unref);
}

const OndStatement *
ond_outline_find (const OndOutline *self, const char *keyword)
{
  for (guint i = 0; i < self->statements->len; i++) {
    if (ond_statement_is (ond_outline_get (self, i), keyword))
      return ond_outline_get (self, i);
  }

  return NULL;
}

static GArray *
list_candidates (const OndOutline *outline, gboolean is_earlier)
{
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));

  for (guint i = 0; i < outline->statements->len; i++) {
    const Candidate candidate = { ond_outline_get (outline, i)->key, ond_outline_get (outline, i) };

    if (candidate.key != 0 &&
        !(is_earlier ? candidate.statement->later : candidate.statement->earlier))
      g_array_append_val (candidates, candidate);
  }

  return candidates;
}

void
ond_statements_pair (const OndOutline *earlier, const OndOutline *later)
{
  g_autoptr (GArray) first = list_candidates (earlier, TRUE);
  g_autoptr (GArray) second = list_candidates (later, FALSE);
  g_autoptr (GArray) none = g_array_new (FALSE, FALSE, sizeof (Candidate));
  g_autoptr (GArray) matches = ond_merge_match ((GArray *const[]){ first, none, second });

  for (guint i = 0; i < matches->len; i++) {
    const Candidate *a = g_array_index (matches, OndMergeMatch, i).parts[OND_MERGE_ORIGINAL];
    const Candidate *b = g_array_index (matches, OndMergeMatch, i).parts[OND_MERGE_AFTER];

    if (a && b) {
      a->statement->later = b->statement;
      b->statement->earlier = a->statement;
    }
  }
}
