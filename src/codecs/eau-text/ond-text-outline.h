/* ond-text-outline.h: finds the statements of valid EAU-Text, and the spaces and comments that
 * belong to each, without reading their values. */

#pragma once

#include "codecs/eau-text/ond-text-lexer.h"

typedef struct _OndStatement OndStatement;

/* The pointers are in the order of the text. Two things count as statements besides those of the
 * grammar: an annotation, and the `} events {` that is the loop point of EAU 1. */
struct _OndStatement {
  guint64 key;       /* Set by whoever matches statements. */
  const char *lead;  /* The blank lines and comment lines above the statement. */
  const char *line;  /* The spaces before it on its line. */
  const char *start; /* Its keyword. */
  const char *body;  /* What follows its opening brace, or %NULL if it is not a block. */
  const char *end;   /* What follows its semicolon or closing brace. */
  const char *next;  /* The next line if no statement follows on this one, and otherwise @end. */
  const OndStatement *earlier; /* The links that ond_statements_pair() makes. */
  const OndStatement *later;
  gboolean starts_line;
  gboolean is_default; /* It has the mark of %OND_TEXT_MARK_DEFAULTS. */
};

typedef struct {
  const char *head_end; /* The end of the opening brace and the rest of its line. */
  GArray *statements;
  OndStatement tail; /* The closing brace, and the comments above it. */
} OndOutline;

/* A block without braces that is the whole of a text. */
OndStatement ond_statement_for_file (const char *text, gsize size);

/* Splits @block, which has no statements if it is %NULL or not a block. */
OndOutline ond_outline_new (const OndStatement *block);
void ond_outline_clear (OndOutline *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (OndOutline, ond_outline_clear)

static inline OndStatement *
ond_outline_get (const OndOutline *self, guint index)
{
  return &g_array_index (self->statements, OndStatement, index);
}

/* Returns the first statement with @keyword, or %NULL. */
const OndStatement *ond_outline_find (const OndOutline *self, const char *keyword);

/* Links each statement of @earlier to the first of @later with its key. Skips those that are linked
 * already, and those whose key is 0. */
void ond_statements_pair (const OndOutline *earlier, const OndOutline *later);

/* Returns a lexer at the keyword. That of an annotation is `ondine`. */
OndLexer ond_statement_get_lexer (const OndStatement *self);
gboolean ond_statement_is (const OndStatement *self, const char *keyword);
gboolean ond_statement_has_same_text (const OndStatement *a, const OndStatement *b);
